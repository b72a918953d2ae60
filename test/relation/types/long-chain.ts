// Thirty steps over a hundred columns. Compiled by types.test.ts, and never run.
import { columns, count, flatten, fn, ifElse, load, max, sum } from 'pigpipe';
import { expectTypeOf } from 'vitest';

const wide = load('wide.tsv', {
  schema: `c0:int, c1:long, c2:double, c3:chararray, c4:int, c5:long, c6:double, c7:chararray,
    c8:int, c9:long, c10:double, c11:chararray, c12:int, c13:long, c14:double, c15:chararray,
    c16:int, c17:long, c18:double, c19:chararray, c20:int, c21:long, c22:double, c23:chararray,
    c24:int, c25:long, c26:double, c27:chararray, c28:int, c29:long, c30:double, c31:chararray,
    c32:int, c33:long, c34:double, c35:chararray, c36:int, c37:long, c38:double, c39:chararray,
    c40:int, c41:long, c42:double, c43:chararray, c44:int, c45:long, c46:double, c47:chararray,
    c48:int, c49:long, c50:double, c51:chararray, c52:int, c53:long, c54:double, c55:chararray,
    c56:int, c57:long, c58:double, c59:chararray, c60:int, c61:long, c62:double, c63:chararray,
    c64:int, c65:long, c66:double, c67:chararray, c68:int, c69:long, c70:double, c71:chararray,
    c72:int, c73:long, c74:double, c75:chararray, c76:int, c77:long, c78:double, c79:chararray,
    c80:int, c81:long, c82:double, c83:chararray, c84:int, c85:long, c86:double, c87:chararray,
    c88:int, c89:long, c90:double, c91:chararray, c92:int, c93:long, c94:double, c95:chararray,
    c96:int, c97:long, c98:double, c99:chararray`,
});
const names = load('names.tsv', { schema: 'c3:chararray, label:chararray' });
const counts = load('counts.tsv', { schema: 'c0:long, seen:long' });

const [row] = await wide
  .filter((r) => r.c0.gt(0).and(r.c99.isNotNull()))
  .extend((r) => ({ a: r.c0.add(r.c1) }))
  .rename({ c4: 'd4' })
  .join(names, { on: 'c3', type: 'left' })
  .extend((r) => ({ b: fn.UPPER(r.label) }))
  .foreach(columns({ except: ['c5', 'c6'] }))
  .order(['a', 'desc'], 'b')
  .extend((r) => ({ c: ifElse(r.d4.gt(1), r.c10, 0.5) }))
  .group('c7')
  .foreach((g) => [flatten(g.rows), { inGroup: count(g.rows), total: sum(g.rows.c9) }])
  .union(wide, { byName: true })
  .distinct()
  .rename({ c8: 'd8', c12: 'd12' })
  .extend((r) => [r.d8.mul(r.d12).as('d')])
  .join(counts, { on: 'c0' })
  .rank(['seen', 'desc'])
  .filter((r) => r.rank.lte(1000))
  .foreach((r) => [columns({ except: ['c13'] }), { e: r.c13.sub(r.total) }])
  .join(names, { on: 'label', type: 'semi' })
  .extend((r) => ({ c14: r.c14.cast('chararray') }))
  .group(['c15', 'c16'])
  .foreach((g) => [flatten(g.rows), { most: max(g.rows.c) }])
  .sample(0.5)
  .rename({ c17: 'd17' })
  .extend((r) => ({ f: r.d17.add(r.most) }))
  .union(counts, { byName: true })
  .assert((r) => r.f.gte(0))
  .foreach(columns({ except: ['c18'] }))
  .order('f', (r) => r.e.neg())
  .limit(10)
  .toArray();

expectTypeOf([row.c0, row.c98, row.c14, row.f] as const).toEqualTypeOf<
  readonly [bigint | null, number | null, string | null, number | null]
>();
// @ts-expect-error: it was dropped
row.c18;
