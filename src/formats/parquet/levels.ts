import { type Column, validityOf } from '../../columns/column.ts';

/**
 * The definition levels of a flat column, with their length in front, as a version 1 data page has them. With one bit
 * a level, a bit-packed run is Arrow's validity bitmap as it stands.
 */
export function definitionLevels(column: Column): Buffer {
  const validity = validityOf(column);
  const isUniform = !validity || column.nullCount === column.length;
  const header = varint(isUniform ? 2 * column.length : 2 * validity.length + 1);
  const run = isUniform ? Uint8Array.of(validity ? 0 : 1) : validity;
  const levels = Buffer.concat([Buffer.alloc(4), header, run]);
  levels.writeUInt32LE(levels.length - 4);
  // The bits past the last row would make the file differ from run to run.
  if (!isUniform && column.length % 8 !== 0) levels[levels.length - 1] &= (1 << (column.length % 8)) - 1;
  return levels;
}

function varint(value: number): Uint8Array {
  const bytes: number[] = [];
  let rest = value;
  for (; rest >= 0x80; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
  return Uint8Array.from([...bytes, rest]);
}
