import { flatten, load, udf } from 'pigpipe';
import { expectTypeOf } from 'vitest';

const hits = load('hits', { schema: 'url:chararray, user:long, growth:float' });

const hostOf = udf({ parameters: ['chararray'], returns: 'chararray', perRow: (url) => url && new URL(url).host });
const isLong = udf({ returns: 'boolean', perRow: (text: string | null) => (text?.length ?? 0) > 9 });
const partsOf = udf({ parameters: ['chararray'], returns: '{(part:chararray)}', perRow: (url) => url?.split('/') });
const doubled = udf({ returns: 'double', perBatch: (values) => Float64Array.from(values, (x) => 2 * x) });
const nameOf = udf({
  parameters: ['long'],
  returns: '(name:chararray, age:long)',
  concurrency: 16,
  async perRow(id) {
    expectTypeOf(id).toEqualTypeOf<bigint | null>();
    this.signal.throwIfAborted();
    return { name: 'ada', age: 36 };
  },
});
const geometricMean = udf({
  parameters: ['double'],
  state: '(logs:double, count:int)',
  returns: 'double',
  initial: (x) => (x === null ? null : { logs: Math.log(x), count: 1 }),
  intermediate: (states) =>
    states.reduce((a, b) => ({ logs: (a.logs ?? 0) + (b.logs ?? 0), count: (a.count ?? 0) + (b.count ?? 0) })),
  final: ({ logs, count }) => Math.exp((logs ?? 0) / (count ?? 1)),
});

const rows = await hits
  .filter((r) => isLong(r.url).and(hostOf(r.url).eq('example.com')))
  .foreach((r) => ({ host: hostOf(r.url), name: nameOf(r.user).name, twice: doubled(r.growth), parts: partsOf(r.url) }))
  .toArray();
expectTypeOf(rows).toEqualTypeOf<
  { host: string | null; name: string | null; twice: number | null; parts: { part: string | null }[] | null }[]
>();
hits.foreach((r) => ({ part: flatten(partsOf(r.url)) }));

const groups = hits.group('url');
const means = await groups.foreach((g) => ({ mean: geometricMean(g.rows.growth) })).toArray();
expectTypeOf(means).toEqualTypeOf<{ mean: number | null }[]>();

// @ts-expect-error: the parameter is a chararray.
hits.foreach((r) => ({ host: hostOf(r.user) }));
// @ts-expect-error: there is one parameter.
hits.foreach((r) => ({ host: hostOf(r.url, r.url) }));
// @ts-expect-error: an aggregate takes a bag.
groups.foreach((g) => ({ mean: geometricMean(g.group) }));
// @ts-expect-error: the result is an int.
udf({ returns: 'int', perRow: () => 'one' });
