// Rows of every scalar type, in the shapes that take a Parquet writer down each of its paths.

export const SAMPLE_SCHEMA =
  'id:long, flag:boolean, code:int, wide:int, ratio:float, price:double, city:chararray, token:chararray, late:chararray, raw:bytearray, at:datetime, never:int, big:bigdecimal';

const CITIES = ['Zürich', '東京', 'oslo', null, '😀'];

export function sampleRow(index) {
  return {
    id: 9007199254740993n * BigInt(index % 2 ? -1 : 1) + BigInt(index),
    flag: index % 7 === 0 ? null : index % 3 === 0,
    // Long runs of small indices, and of indices that need two bytes.
    code: Math.floor(index / 1000) - 2,
    wide: Math.floor(index / 40),
    ratio: index % 11 === 0 ? null : (index % 64) / 8 - 2,
    price: index / 7,
    city: CITIES[index % CITIES.length],
    token: `${(Math.imul(index, 2654435761) >>> 0).toString(36)}-${index}`,
    // Repeats at first, and then outgrows its dictionary.
    late: index < 30_000 ? 'same' : `${index}`.repeat(40),
    raw: index % 5 === 0 ? null : Buffer.from(`r${index % 300}`),
    at: index % 13 === 0 ? null : new Date(-2000 + index * 1001),
    never: null,
    big: `${index % 9}.50`,
  };
}

export function sampleText(rowCount) {
  const print = (value) => (value instanceof Date ? value.toISOString() : String(value ?? ''));
  return Array.from(
    { length: rowCount },
    (_, index) => `${Object.values(sampleRow(index)).map(print).join('\t')}\n`,
  ).join('');
}
