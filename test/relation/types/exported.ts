// What a package that is built on this one might export. Its declarations must be able to name each type.
import { columns, type Fields, flatten, fn, from, javaFunction, load, logFormat, operators, sum, udf } from 'pigpipe';

export const hits = load('hits', { schema: 'user:chararray, cart:{(n:int)}, tags:[int], sizes:{long}' });
export const joined = hits.join(from([{ user: 'ann', names: ['a'], home: { zone: 1 } }]), { on: 'user' });
export const groups = hits.group('user');
export const log = load('log', { using: logFormat('combined') });
export const items = (r: Fields<{ cart: { bag: { n: 'int' } } }>) => [flatten(r.cart), sum(r.cart.n), columns()];
export const upper = fn.UPPER;
export const frugal = operators.with({ memory: '1MB' });
export const firstInput = async () => (await hits.store('out')).inputs[0];

export const typed = udf({ parameters: ['chararray', 'int'], returns: 'chararray', perRow: (text) => text });
export const untyped = udf({ returns: '{(word:chararray)}', perBatch: (words) => words });
export const inJava = javaFunction('com.example.Count', { returns: 'int' });
