import type { Value } from '../../columns/datum.ts';
import type { PigType } from '../../schema/pig-type.ts';
import { printDecimal, readDecimal } from './decimal.ts';
import { readDatetime } from './read-datetime.ts';
import { readDouble, readFloat, readInt, readLong } from './read-number.ts';

/** What Pig makes of text as a value of a type; null if nothing. */
export function readValue(text: string, kind: PigType['kind']): Value {
  switch (kind) {
    case 'chararray':
      return text;
    case 'bytearray':
      return Buffer.from(text);
    case 'boolean':
      return /^(true|false)$/i.test(text) ? text.length === 4 : null;
    case 'int':
      return readInt(text);
    case 'long':
      return readLong(text);
    case 'float':
      return readFloat(text);
    case 'double':
      return readDouble(text);
    case 'biginteger':
      return /^[+-]?\d+$/.test(text) ? BigInt(text) : null;
    case 'bigdecimal': {
      const decimal = readDecimal(text);
      return decimal ? printDecimal(decimal) : null;
    }
    case 'datetime':
      return readDatetime(text);
    default:
      return null;
  }
}
