// Valid as TypeScript and as AssemblyScript, so that both sides agree on these numbers.

/** Kernels read and write this far past the end of a buffer, to work in whole vectors. */
export const PADDING = 64;
/** To warm the cache they read this far past it, so the memory never ends sooner. */
export const FARTHEST_READ = 256;
/** So much stays in the cache while a kernel goes over it several times. */
export const TILE_BYTES = 64 * 1024;
export const FEWEST_TILE_ROWS = 16;
export const CACHE_LINE_BYTES = 64;
export const SPAN_BYTES = 8;

export const INT = 0;
export const LONG = 1;
export const FLOAT = 2;
export const DOUBLE = 3;
/** Bytes of any length. */
export const BYTES = 4;
export const BOOLEAN = 5;
/** Any value of a fixed width, which may be none. */
export const FIXED = 6;

export const BITS_AND = 0;
export const BITS_OR = 1;
export const BITS_NOT = 2;

export const SUM = 0;
export const MINIMUM = 1;
export const MAXIMUM = 2;

export const RECORD_HEADER_BYTES = 12;
/** In place of a string's length in a record, where that takes four bytes more. */
export const LONG_LENGTH = 255;

/** Of a table of records, which has eight slots in each. */
export const BUCKET_BYTES = CACHE_LINE_BYTES;

export const SORT_ENTRY_BYTES = 12;
export const SORT_RANGE_BYTES = 12;
/** Up to so many entries are sorted by insertion. */
export const SORT_SMALL_RANGE = 24;

/** A sign, sixteen digits and a dot. */
export const SHORT_NUMBER_BYTES = 18;

/** Where the reading of Parquet's runs has got to. */
export const RUN_CURSOR_BYTES = 28;

export const ADD = 0;
export const SUBTRACT = 1;
export const MULTIPLY = 2;
export const DIVIDE = 3;
export const REMAINDER = 4;

/** A comparison is the set of outcomes that make it true. */
export const LESS = 1;
export const EQUAL = 2;
export const GREATER = 4;

/** In place of an offset in minutes, for a time that was written without one. */
export const NO_OFFSET = -32768;

export const NO_QUOTING = 0;
/** Broken quoting spoils its row. */
export const STRICT_QUOTING = 1;
/** A field whose quoting is broken is text that happens to start with a quote. */
export const LENIENT_QUOTING = 2;

/** Decimal marks, and the lack of any evidence for either. */
export const DOT_MARK = 0;
export const COMMA_MARK = 1;
export const NO_MARK = 2;

export const LOG_FIELD_COUNT = 11;
export const LINE_PARSED = 0;
export const LINE_BLANK = 1;
export const LINE_BAD = 2;
export const LINE_HAS_EXTRA = 3;

/** A double holds any number of this many digits, and any double can be written in two more. */
export const DIGITS_OF_DOUBLE = 15;

/** The layout of a JSON token is in assembly/json/tape.ts. */
export const TOKEN_BYTES = 12;
export const TOKEN_KIND_BITS = 3;
export const JSON_NULL = 0;
export const JSON_BOOLEAN = 1;
export const JSON_INTEGER = 2;
/** Any other number. */
export const JSON_DECIMAL = 3;
export const JSON_STRING = 4;
/** A string with a backslash in it. */
export const JSON_ESCAPED = 5;
export const JSON_ARRAY = 6;
export const JSON_OBJECT = 7;

/** What the tokenizer may give in place of an address. */
export const TAPE_FULL = 0;
export const TOO_DEEP = 1;

/** Which keys that have none of the names are listed: none, each, or one for an object that has only those. */
export const NO_STRANGERS = 0;
export const EVERY_STRANGER = 1;
export const ONLY_STRANGERS = 2;

/** Which of a column's texts get quotes in JSON. */
export const QUOTE_NONE = 0;
export const QUOTE_ALL = 1;
export const QUOTE_NON_FINITE = 2;

export const HASH_KEY_BYTES = 32;

// What a field of a log's format string may hold.
export const SHAPE_NUMBER = 1;
/** Starts with a digit. */
export const SHAPE_TIME = 2;
/** Ends at a quote that is not escaped. */
export const SHAPE_QUOTED = 3;
/** Items with `, ` or ` : ` between them. */
export const SHAPE_LIST = 4;
/** This and those below may hold the text that follows them, so several ends are tried. */
export const SHAPE_WORD = 5;
/** Words, but no dash among them. */
export const SHAPE_NAME = 6;
export const SHAPE_TEXT = 7;
/** In place of the byte at which a field is divided in two: it is a request line, and gives three columns. */
export const REQUEST_PARTS = 256;
export const LOG_STEP_WORDS = 6;

export const NO_ESCAPES = 0;
export const SERVER_ESCAPES = 1;
export const JSON_ESCAPES = 2;

export const SYSLOG_FIELD_COUNT = 9;
/** Room for the text that a line's time and priority are rewritten as. */
export const SYSLOG_SCRATCH_BYTES = 32;
/** Syslog's dates are counted as if every month had 31 days. */
export const DAYS_PER_SYSLOG_YEAR = 372;
