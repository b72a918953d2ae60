// types.test.ts reads what the compiler says of these.
import { load, sum, udf } from 'pigpipe';

const hits = load('hits.tsv', { schema: 'user:chararray, status:int' });

hits.filter((r) => r.stauts.gte(500));
hits.group('user').foreach((g) => ({ total: sum(g.rows.user) }));
hits.join(hits, { on: 'usr' });
udf({ parameters: ['chararray'], returns: 'int', perRow: (text) => text });
