// Compiled against the built package by types.test.ts, and never run.
import {
  type Columns,
  compileSteps,
  ifElse,
  input,
  load,
  logFormat,
  parquet,
  type Relation,
  type Row,
  type Value,
} from 'pigpipe';
import { expectTypeOf } from 'vitest';

declare function rowOf<C extends Columns>(relation: Relation<C>): Row<C>;

const hits = load('hits.tsv', { schema: '(ts:long, url : chararray,\n status:INT, ms:double, at:datetime, raw)' });
expectTypeOf(rowOf(hits)).toEqualTypeOf<{
  ts: bigint | null;
  url: string | null;
  status: number | null;
  ms: number | null;
  at: Date | null;
  raw: Uint8Array | null;
}>();
expectTypeOf(
  rowOf(
    hits
      .filter((r) => r.status.gte(500).and(r.at.lt(new Date())))
      .foreach('url')
      .limit(1),
  ),
).toEqualTypeOf<{ url: string | null }>();

const computed = hits.foreach((r) => ({
  next: r.ts.add(1),
  seconds: r.ts.div(0.5),
  widened: r.status.mul(r.ts),
  parsed: r.raw.add(1n),
  text: r.status.cast('chararray'),
  label: ifElse(r.ms.gt(9), 'slow', null),
  flag: true,
}));
expectTypeOf(rowOf(computed)).toEqualTypeOf<{
  next: bigint | null;
  seconds: number | null;
  widened: bigint | null;
  parsed: bigint | null;
  text: string | null;
  label: string | null;
  flag: boolean | null;
}>();

expectTypeOf(rowOf(input({ using: logFormat('combined') })).bytes).toEqualTypeOf<bigint | null>();
expectTypeOf(rowOf(load<{ status: 'int' }>('access.log'))).toEqualTypeOf<{ status: number | null }>();

// Where the columns are not known, anything goes.
const unknown = load('access.log').filter((r) =>
  r.status
    .add(1)
    .gte(500)
    .and(r.flag.or(r.url.eq('/'))),
);
expectTypeOf(rowOf(unknown).anything).toEqualTypeOf<Value>();
unknown.foreach('time', 'url').store('out', { using: parquet() });
hits.pipe(await compileSteps('limit 1')).filter((r) => r.anything.isNull());

// @ts-expect-error: no such column
hits.filter((r) => r.stauts.gte(500));
// @ts-expect-error: no such column
hits.foreach('stauts');
// @ts-expect-error: the column is gone
hits.foreach('url').filter((r) => r.status.gte(500));
// @ts-expect-error: a number is not compared with text
hits.filter((r) => r.status.eq('500'));
// @ts-expect-error: nor with a column of text
hits.filter((r) => r.status.eq(r.url));
// @ts-expect-error: not a condition
hits.filter((r) => r.status);
// @ts-expect-error: text is not added
hits.foreach((r) => ({ sum: r.url.add(1) }));
// @ts-expect-error: a number is not a condition
hits.filter((r) => r.status.and(true));
// @ts-expect-error: the function that makes a source is not one
load('x', { using: parquet });
