// Runs and list views say where each value is, as a dictionary's indices do. So they are read as dictionaries.
import { type Data, type DataType, Dictionary, type Field, Int32, Vector } from 'apache-arrow';
import { getBit } from '../../columns/bitmap.ts';
import { type Column, makeColumn } from '../../columns/column.ts';
import { toValues } from '../../columns/values.ts';
import { kindOf, scalarField } from '../../schema/arrow-fields.ts';
import { readDecimal } from '../text/decimal.ts';
import { damage } from './layout.ts';

interface ListViews {
  readonly validity: Uint8Array | undefined;
  readonly starts: Int32Array;
  readonly sizes: Int32Array;
}

export function valuesOfRuns(ends: Data, values: Data, length: number): Data {
  const places = new Int32Array(length);
  for (let run = 0, start = 0; start < length; run++) {
    const end = Number(ends.values[run]);
    if (!(end > start && run < values.length)) damage('the runs do not cover their column');
    places.fill(run, start, end);
    start = end;
  }
  return picked(values, places);
}

export function listsOfViews(
  type: DataType,
  { validity, starts, sizes }: ListViews,
  elements: Data,
  allow: (valueCount: number) => void,
): Data {
  const offsets = new Int32Array(starts.length + 1);
  starts.forEach((start, row) => {
    const size = !validity || getBit(validity, row) ? sizes[row] : 0;
    if (size !== 0 && (size < 0 || start < 0 || start + size > elements.length)) damage('a list view is out of bounds');
    allow(offsets[row] + size);
    offsets[row + 1] = offsets[row] + size;
  });
  const places = new Int32Array(offsets[starts.length]);
  starts.forEach((start, row) => {
    for (let at = offsets[row]; at < offsets[row + 1]; at++) places[at] = start + at - offsets[row];
  });
  return makeColumn(type, starts.length, { validity, offsets, children: [picked(elements, places)] });
}

/** For text that is marked as pigpipe's bigintegers or bigdecimals. */
export function checkDigits(column: Column, field: Field): Column {
  const isNumber = kindOf(field) === 'biginteger' ? (text: string) => /^-?\d+$/.test(text) : readDecimal;
  const texts = toValues(column, scalarField('chararray')) as (string | null)[];
  return texts.every((text) => text === null || isNumber(text)) ? column : damage('a number is not digits');
}

function picked(values: Data, places: Int32Array): Data {
  const column = makeColumn(new Dictionary(values.type, new Int32(), 0), places.length, { values: places });
  return Object.assign(column, { dictionary: new Vector([values]) });
}
