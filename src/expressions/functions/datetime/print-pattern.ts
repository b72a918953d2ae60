import { MINUTE } from '../../../formats/text/time-zone.ts';
import { DATE_FIELDS, type DateField } from './date-fields.ts';
import { type Token, tokensOf } from './joda-pattern.ts';
import { identifierOf, spellOffset, zoneInWords } from './zone-names.ts';
import { offsetOf, zoneOf } from './zoned-dates.ts';

type Printer = (local: number, date: Date) => string;

/** Prints datetimes by a Joda pattern, each in its own zone. */
export function compilePrinter(pattern: string): (date: Date) => string {
  const printers = tokensOf(pattern).map(printerOf);
  return (date) => {
    const local = date.getTime() + offsetOf(date) * MINUTE;
    let text = '';
    for (const print of printers) text += print(local, date);
    return text;
  };
}

function printerOf(token: Token): Printer {
  switch (token.kind) {
    case 'literal':
      return () => token.text;
    case 'offset':
      return (_, date) => spellOffset(offsetOf(date), token.width === 1 ? '' : ':');
    case 'zone':
      return (_, date) => identifierOf(zoneOf(date), offsetOf(date));
    case 'zoneName':
      return (_, date) => zoneInWords(zoneOf(date), date, token.width < 4 ? 'short' : 'long');
  }
  const { get, words = [], least = 0 }: DateField = DATE_FIELDS[token.letter];
  const { width } = token;
  switch (token.kind) {
    case 'word':
      return (local) => words[get(local) - least].slice(0, width < 4 ? 3 : undefined);
    case 'fraction':
      return (local) => padded(get(local), 3).padEnd(width, '0').slice(0, width);
    case 'shortYear':
      return (local) => padded(Math.abs(get(local)) % 100, 2);
    default:
      return (local) => padded(get(local), width);
  }
}

function padded(number: number, width: number): string {
  return (number < 0 ? '-' : '') + String(Math.abs(number)).padStart(width, '0');
}
