import { box } from '../../columns/boxed.ts';
import { Boxed, type Datum } from '../../columns/datum.ts';
import { readDouble } from '../../formats/text/read-number.ts';
import { bareBagField, dynamicField, elementOf } from '../../schema/nested-fields.ts';
import { isNumeric } from '../../schema/pig-type.ts';
import type { BuiltIn } from './declaration.ts';
import { type CallSite, NoResult, overload } from './overload.ts';
import { overloaded } from './overloaded.ts';

type OfBags = BuiltIn<
  readonly [{ readonly parameters: readonly ['bag']; readonly rest: 'bag'; readonly result: 'bag' }]
>;
type Statistic = (xs: readonly number[], ys: readonly number[]) => number;

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);

/** The covariance, times the square of the count. */
function comoment(xs: readonly number[], ys: readonly number[]): number {
  return xs.length * sum(xs.map((x, index) => x * ys[index])) - sum(xs) * sum(ys);
}

function firstNumber(tuple: Boxed | null): number {
  const first = (tuple?.value as (Boxed | null)[] | undefined)?.[0];
  if (first && isNumeric(first.kind)) return Number(first.value);
  const number = first?.value instanceof Uint8Array ? readDouble(Buffer.from(first.value).toString()) : null;
  if (number === null) throw new NoResult(`a bag holds a ${first?.kind ?? 'null'} that is no number. Filter it first.`);
  return number;
}

/** A tuple for each pair of bags: their names, which DEFINE may give, and the statistic of their first fields. */
function ofEachPair(summary: string, statistic: Statistic): OfBags {
  function prepare({ call, operands }: CallSite): (...bags: Datum[][][]) => Datum[][] {
    const nameAt = (position: number): Boxed => new Boxed('chararray', call.settings?.[position] ?? `var${position}`);
    return (...bags) => {
      const series = bags.map((bag, position) =>
        bag.map((tuple) => firstNumber(box(tuple, elementOf(operands[position].field)))),
      );
      if (series.some(({ length }) => length !== series[0].length)) throw new NoResult('the bags differ in size.');
      return series.flatMap((xs, left) =>
        series
          .slice(left + 1)
          .map((ys, gap) => [nameAt(left), nameAt(left + 1 + gap), new Boxed('double', statistic(xs, ys))]),
      );
    };
  }
  const field = bareBagField(dynamicField());
  return overloaded(summary, overload(['bag'], 'bag', { prepare }, { rest: 'bag', field }));
}

export const COVARIANCE_FUNCTIONS = {
  COV: ofEachPair(
    'For each pair of bags of numbers, their names (`var0`, `var1`…, or those given by DEFINE) and their population covariance.',
    (xs, ys) => comoment(xs, ys) / xs.length ** 2,
  ),
  COR: ofEachPair(
    "Like `COV`, with Pearson's correlation.",
    (xs, ys) => comoment(xs, ys) / Math.sqrt(comoment(xs, xs) * comoment(ys, ys)),
  ),
};
