// Piggybank's log loaders give other columns, and keep the dashes. A regular expression over the lines gives ours.
import { type Expression, fieldNode, type GenerateItem } from '../../expressions/expression.ts';
import { named } from '../../plan/formats/format-reference.ts';
import type { PigField } from '../../schema/pig-type.ts';
import { parseSchema } from '../../schema/schema-text.ts';
import type { AccessLogName } from '../../sources/logs/access-log.ts';
import { ACCESS_LOG_SCHEMA } from '../../sources/logs/access-log.ts';
import { printForeach } from './foreach.ts';
import { call, cast, literal } from './literals.ts';
import type { Load } from './load.ts';
import type { Printing } from './printing.ts';
import type { Printed } from './script-writer.ts';

/** A dash leaves the group out of the match, which makes it null. */
const orDash = (pattern: string): string => `(?:-|(${pattern}))`;

const QUOTED = String.raw`(?:[^"\\]++|\\.)*+`;
const WORD = String.raw`(?:[^"\\ ]++|\\.)++`;
/** The method and the protocol are there together, or else the URL is the whole request. */
const REQUEST = `(?:-|(?:([A-Z]+) (?=${WORD} ${WORD}"))?((?<= )${WORD}|${QUOTED})(?: (${WORD}))?)`;
const COMMON = String.raw`${orDash('[^ ]+')} ${orDash('[^ ]+')} ${orDash('.+?')} \[([^\]]*)\] "${REQUEST}" ${orDash('[0-9]+')} ${orDash('[0-9]+')}`;
const CLIENT = ` "${orDash(QUOTED)}" "${orDash(QUOTED)}"`;
const PATTERNS = { combined: `${COMMON}${CLIENT}.*`, common: `${COMMON}(?:${CLIENT})?.*` };

const ESCAPED = ['url', 'referrer', 'agent'];

interface AccessLog {
  readonly load: Load;
  readonly name: AccessLogName;
  /** The log's own, unless the job has declared others. */
  readonly fields: readonly PigField[];
}

export function printAccessLog({ load, name, fields }: AccessLog, { writer, target }: Printing): Printed {
  const own = parseSchema(ACCESS_LOG_SCHEMA);
  const lines = load(named('lines'), [{ name: 'line', type: { kind: 'chararray' } }]);
  const groups = call('REGEX_EXTRACT_ALL', fieldNode(0), text(PATTERNS[name]));
  const matches = printForeach(writer, lines, [{ expression: groups, as: [{ name: 'parts' }] }]);
  const hasMatched: Expression = { kind: 'not', operands: [{ kind: 'isNull', operands: [fieldNode(0)] }] };
  const records = writer.step({ kind: 'filter', condition: hasMatched }, [matches]);
  const as = own.map((field) => ({ name: field.name, type: { kind: 'chararray' as const } }));
  const parts = printForeach(writer, records, [{ expression: fieldNode(0), flatten: true, as }]);

  const items = own.map((field, position): GenerateItem => {
    const value = typedValue(fieldNode(position), field);
    const { type } = fields[position];
    return { expression: type.kind === field.type.kind ? value : { kind: 'cast', type, operands: [value] } };
  });
  return printForeach(writer, parts, items, target);
}

function typedValue(part: Expression, { name = '', type }: PigField): Expression {
  if (type.kind === 'datetime') return call('ToDate', part, text('dd/MMM/yyyy:HH:mm:ss Z'), text('UTC'));
  if (type.kind !== 'chararray') return cast(part, type.kind);
  return ESCAPED.includes(name) ? call('REPLACE', part, text(String.raw`\\(["\\])`), text('$1')) : part;
}

function text(value: string): Expression {
  return literal('chararray', value);
}
