// A BinStorage file is a run of records, each a mark and a tuple. A value is its type's code and then, big-endian, its
// contents; those of any size start with their length.
import { TYPE_CODES } from '../type-codes.ts';

/** With the code of the tuple that always follows. */
export const RECORD_MARK = Buffer.of(1, 2, 3, TYPE_CODES.tuple);

/** A chararray's length has 16 bits. From this length on, it has 32 and another code. */
export const LONG_TEXT_BYTES = 0xffff;
export const LONG_TEXT_CODE = 60;
