import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { bytesOf, codeOf, SAMPLED_TYPES, sample } from './samples.ts';

const MOST_COLUMNS = 5;
/** How far the steps read into rows that have no schema. Some rows are shorter, and some longer. */
const OPEN_COLUMNS = ['$0', '$1', '$2'].map((name) => ({ name, type: 'bytearray' }));

/** `cells` are numbers of samples. Every table starts with an int and a chararray, so that any two can be joined. */
const tablesOf = (cells) =>
  fc.record({
    origin: fc.oneof(
      { arbitrary: fc.constant('file'), weight: 5 },
      fc.constant('two files'),
      fc.constant('objects'),
      fc.constant('file without a schema'),
    ),
    moreTypes: fc.array(fc.constantFrom(...SAMPLED_TYPES), { maxLength: MOST_COLUMNS - 2 }),
    cells,
  });

const rowsOf = (cell) => fc.array(cell, { minLength: MOST_COLUMNS, maxLength: MOST_COLUMNS });

export const smallTables = tablesOf(fc.array(rowsOf(fc.oneof(fc.nat(4), fc.nat(17))), { maxLength: 24, size: 'max' }));

/** A column has a few values or many, evenly or with one of them in half of the rows. */
const columnShapes = rowsOf(fc.record({ valueCount: fc.constantFrom(100_000, 3000, 300, 20), isSkewed: fc.boolean() }));

export const largeTables = tablesOf(
  fc
    .noShrink(fc.tuple(fc.integer({ min: 5000, max: 9000 }), columnShapes, fc.nat()))
    .map(([rowCount, shapes, seed]) => {
      const cellOf = ({ valueCount, isSkewed }, number) => (isSkewed && number % 2 ? 1 : (number >>> 1) % valueCount);
      return Array.from({ length: rowCount }, (_, row) => {
        const noise = createHash('sha256').update(`${seed} ${row}`).digest();
        return shapes.map((shape, column) => cellOf(shape, noise.readUint32LE(4 * column)));
      });
    }),
);

/** A table as a relation of the program, with the `files` that it reads. */
export function relationOfTable({ origin, moreTypes, cells }, name) {
  if (origin === 'file without a schema') {
    const rows = cells.map((row) => row.slice(0, 1 + (row.at(-1) % 4)).map((cell) => sample('bytearray', cell)));
    const files = { [name]: textOf(rows) };
    return {
      code: `load('${name}', { using: 'pig' })`,
      files,
      columns: OPEN_COLUMNS,
      rows,
      isOrdered: true,
      isOpen: true,
    };
  }
  const columns = ['int', 'chararray', ...moreTypes].map((type, index) => ({ name: `${name}${index}`, type }));
  const schema = columns.map(({ name, type }) => `${name}:${type.map ? `map[${type.map}]` : type}`).join(', ');
  const values = cells.map((row) => columns.map(({ type }, index) => sample(type, row[index])));
  if (origin === 'objects') {
    return { code: `from(${codeOf(values)}, { schema: '${schema}' })`, columns, rows: values, isOrdered: true };
  }
  const rows = values.map((row) => row.map(heldByText));
  const parts = origin === 'file' ? [rows] : [rows.slice(0, rows.length / 3), rows.slice(rows.length / 3)];
  const files = Object.fromEntries(parts.map((part, index) => [`${name}/${index}`, textOf(part)]));
  return { code: `load('${name}', { using: 'pig', schema: '${schema}' })`, files, columns, rows, isOrdered: true };
}

/** Text has no way to write an empty string, a tab or a line break. */
const heldByText = (value) => (typeof value === 'string' && /^$|[\t\n]/.test(value) ? null : value);

function textOf(rows) {
  const lines = rows.map((row) => `${row.map((value) => bytesOf(value).toString('latin1')).join('\t')}\n`);
  return Buffer.from(lines.join(''), 'latin1');
}
