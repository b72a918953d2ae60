import { type Column, isValid, offsetsOf } from '../columns/column.ts';
import { take } from '../columns/take.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import type { SourceSpan } from '../errors/source-span.ts';
import { kindOf } from '../schema/arrow-fields.ts';
import { mapValueOf } from '../schema/nested-fields.ts';
import { castTo } from './cast.ts';
import type { Evaluator } from './evaluator.ts';
import type { ExpressionOf } from './expression.ts';

/** Null for a null map, a null key, or a key that the map lacks. */
export function compileLookup({ at }: ExpressionOf<'lookup'>, operands: readonly Evaluator[]): Evaluator {
  const kind = kindOf(operands[0].field);
  if (kind !== 'map' && kind !== 'bytearray') {
    throw new PigpipeError('TYPE_MISMATCH', `only a map has keys, and this is of type ${kind}.`, { at });
  }
  const [map, key] = [castTo(operands[0], 'map'), asMapKey(operands[1], at)];
  return {
    field: mapValueOf(map.field),
    evaluate(evaluation) {
      const maps = map.evaluate(evaluation);
      return take(maps.children[0].children[1], findEntries(maps, key.evaluate(evaluation)));
    },
  };
}

export function asMapKey(key: Evaluator, at: SourceSpan | undefined): Evaluator {
  const kind = kindOf(key.field);
  if (kind === 'chararray' || kind === 'bytearray') return castTo(key, 'chararray');
  throw new PigpipeError('TYPE_MISMATCH', `the key of a map must be a chararray, not ${kind}. Cast it.`, { at });
}

/** For each row, the entry of its map that has its key, or -1. */
function findEntries(maps: Column, sought: Column): Int32Array {
  const [keys] = maps.children[0].children;
  const [entries, keyOffsets, soughtOffsets] = [maps, keys, sought].map(offsetsOf);
  const [keyBytes, soughtBytes]: Uint8Array[] = [keys.values, sought.values];
  const found = new Int32Array(maps.length).fill(-1);
  for (let row = 0; row < maps.length; row++) {
    if (!isValid(sought, row)) continue;
    const start = soughtOffsets[row];
    const length = soughtOffsets[row + 1] - start;
    for (let entry = entries[row]; entry < entries[row + 1] && found[row] < 0; entry++) {
      if (keyOffsets[entry + 1] - keyOffsets[entry] !== length) continue;
      let same = 0;
      while (same < length && keyBytes[keyOffsets[entry] + same] === soughtBytes[start + same]) same++;
      if (same === length) found[row] = entry;
    }
  }
  return found;
}
