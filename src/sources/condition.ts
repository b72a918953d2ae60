import type { Value } from '../columns/datum.ts';
import type { ComparisonOperator } from '../expressions/expression.ts';
import { compareDecimals, type Decimal, readDecimal } from '../formats/text/decimal.ts';
import type { ScalarKind } from '../schema/pig-type.ts';

type Constant = NonNullable<Value>;

/** The name of a column, and then those of the members that lead into a tuple. */
type Path = readonly string[];

/** A filter as plain data. `type` is the one in which values are compared: the field's own, or a wider number. */
export type Condition =
  | {
      readonly kind: 'comparison';
      readonly path: Path;
      readonly operator: ComparisonOperator;
      readonly type: ScalarKind;
      readonly value: Constant;
    }
  | { readonly kind: 'in'; readonly path: Path; readonly type: ScalarKind; readonly values: readonly Constant[] }
  | { readonly kind: 'isNull' | 'isNotNull'; readonly path: Path }
  | { readonly kind: 'and' | 'or'; readonly conditions: readonly Condition[] };

/** What is known of a field in some rows. The bounds are values as a row holds them; text may be its UTF-8. */
export interface ValueRange {
  readonly min?: Constant;
  readonly max?: Constant;
  readonly nullCount?: number;
  readonly rowCount?: number;
  /** There may be a NaN, which the bounds leave out. As in Java, it is greater than any other number. */
  readonly mayHaveNaN?: boolean;
}

/** False only if no row whose fields lie in these ranges can meet the condition. */
export function mayMatch(
  condition: Condition | undefined,
  rangeOf: (path: readonly string[]) => ValueRange | undefined,
): boolean {
  if (!condition) return true;
  if ('conditions' in condition) {
    return condition.conditions[condition.kind === 'and' ? 'every' : 'some']((part) => mayMatch(part, rangeOf));
  }
  const range = rangeOf(condition.path) ?? {};
  if (condition.kind === 'isNull') return range.nullCount !== 0;
  if (range.rowCount !== undefined && range.nullCount === range.rowCount) return false;
  if (condition.kind === 'in') return condition.values.some((value) => mayCompare(range, '==', value, condition.type));
  return condition.kind !== 'comparison' || mayCompare(range, condition.operator, condition.value, condition.type);
}

function mayCompare(range: ValueRange, operator: ComparisonOperator, value: Constant, type: ScalarKind): boolean {
  const { min, max, mayHaveNaN } = range;
  if (Number.isNaN(value) || (mayHaveNaN && ['>', '>=', '!='].includes(operator))) return true;
  // NaN stands for a bound that says nothing, and every test below lets it pass.
  const [low, high] = [min, max].map((bound) => (bound === undefined ? Number.NaN : order(bound, value, type)));
  // -0.0 is less than 0.0, and writers of statistics do not keep them apart.
  const isStrict = value !== 0 || type === 'int';
  switch (operator) {
    case '==':
      return !(low > 0 || high < 0);
    case '!=':
      return !(isStrict && low === 0 && high === 0);
    case '<':
      return !(low > 0 || (isStrict && low === 0));
    case '<=':
      return !(low > 0);
    case '>':
      return !(high < 0 || (isStrict && high === 0));
    case '>=':
      return !(high < 0);
  }
}

/** The sign of `bound - value`. Widening keeps numbers in order, so a widened bound is still a bound. */
function order(bound: Constant, value: Constant, type: ScalarKind): number {
  switch (type) {
    case 'chararray':
    case 'bytearray':
      return Buffer.compare(bytesOf(bound), bytesOf(value));
    case 'long':
    case 'biginteger':
    case 'bigdecimal': {
      const [left, right] = [bound, value].map((number): Decimal | undefined => readDecimal(String(number)));
      return left && right ? compareDecimals(left, right) : Number.NaN;
    }
    default: {
      const [left, right] = [type === 'float' ? Math.fround(Number(bound)) : Number(bound), Number(value)];
      return left === right ? 0 : left - right;
    }
  }
}

function bytesOf(value: Constant): Uint8Array {
  return value instanceof Uint8Array ? value : Buffer.from(String(value));
}
