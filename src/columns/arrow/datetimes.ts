// Arrow's dates and timestamps, to and from datetimes.
import { type Data, DataType, type Date_, DateUnit, type Field, type Timestamp, TimeUnit } from 'apache-arrow';
import { withWorkspace } from '../../kernels/workspace.ts';
import { isPrecise, scalarField } from '../../schema/arrow-fields.ts';
import { getBit } from '../bitmap.ts';
import { type Column, instantsOf, makeColumn, validityOf } from '../column.ts';
import { nanosecondsOf, preciseColumn } from '../precise-datetimes.ts';
import { putOptional } from '../spans.ts';
import { cannotHold } from './cannot-hold.ts';

const INSTANT = scalarField('datetime').type;
const WORD = 2 ** 32;
const MS_PER_DAY = 86_400_000;

const isDays = (type: DataType): boolean => DataType.isDate(type) && type.unit === DateUnit.DAY;
const unitsPerMs = (unit: number): number => 1000 ** (unit - TimeUnit.MILLISECOND);

export function importDatetimes({ type, values, length }: Data, field: Field, validity?: Uint8Array): Column {
  const { unit } = type as Timestamp;
  const finish = (instants: BigInt64Array, nanoseconds?: Int32Array): Column => {
    const column = makeColumn(INSTANT, length, { validity, values: instants });
    return isPrecise(field) ? preciseColumn(column, field, nanoseconds) : column;
  };
  if (isDays(type)) return finish(millisecondsOfDays(values as Int32Array, length));
  // Older copies of apache-arrow hold these as pairs of 32-bit halves.
  const counts = new BigInt64Array(values.buffer, values.byteOffset, length);
  if (unit === TimeUnit.MILLISECOND) return finish(counts);
  if (unit === TimeUnit.SECOND) {
    return finish(
      counts.map((seconds, row) => {
        const fits = BigInt.asIntN(64, seconds * 1000n) === seconds * 1000n || (validity && !getBit(validity, row));
        return fits ? seconds * 1000n : cannotHold(field.name, `a time of ${seconds} seconds`, 'a datetime');
      }),
    );
  }
  return withWorkspace((workspace) => {
    const [times, rest] = [workspace.put(counts), workspace.allocate(4 * length)];
    workspace.kernels.splitTimes(times, length, unitsPerMs(unit), rest);
    return finish(workspace.get(BigInt64Array, times, length), workspace.get(Int32Array, rest, length));
  });
}

export function exportDatetimes(column: Column, { name, type }: Field<Timestamp | Date_>): Column {
  const { length } = column;
  const validity = validityOf(column);
  const instants: BigInt64Array = instantsOf(column).values;
  const finish = (values: ArrayBufferView): Column => makeColumn(type, length, { validity, values });
  if (isDays(type)) return finish(daysOfMilliseconds(instants));
  if (type.unit === TimeUnit.MILLISECOND) return finish(instants);
  if (type.unit === TimeUnit.SECOND) return finish(instants.map((instant) => instant / 1000n));
  return withWorkspace((workspace) => {
    const [times, rest] = [workspace.put(instants), workspace.put(nanosecondsOf(column).values)];
    const misfit = workspace.kernels.joinTimes(
      times,
      length,
      unitsPerMs(type.unit),
      rest,
      putOptional(workspace, validity),
    );
    if (misfit >= 0) cannotHold(name, `the value ${new Date(Number(instants[misfit])).toJSON()}`, String(type));
    return finish(workspace.get(BigInt64Array, times, length));
  });
}

// These work on the halves of a long. A day is 84,375 times 1,024 ms, so a double holds any count of them exactly.

function millisecondsOfDays(days: Int32Array, length: number): BigInt64Array {
  const halves = new Int32Array(2 * length);
  for (let row = 0; row < length; row++) {
    halves[2 * row] = days[row] * MS_PER_DAY;
    halves[2 * row + 1] = Math.floor((days[row] * MS_PER_DAY) / WORD);
  }
  return new BigInt64Array(halves.buffer);
}

function daysOfMilliseconds({ buffer, byteOffset, length }: BigInt64Array): Int32Array {
  const halves = new Int32Array(buffer, byteOffset, 2 * length);
  const days = new Int32Array(length);
  for (let row = 0; row < length; row++)
    days[row] = (halves[2 * row + 1] * WORD + (halves[2 * row] >>> 0)) / MS_PER_DAY;
  return days;
}
