export type DecimalMark = '.' | ',';

/** A sign, digits that may be grouped in threes or in India's way, a fraction and an exponent. */
function numberPattern(mark: DecimalMark): RegExp {
  const separator = `[${mark === '.' ? ',' : '.'}'’ \u00a0\u2009\u202f]`;
  const grouped = String.raw`[1-9]\d{0,2}(${separator})\d{3}(?:\3\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3}`;
  return new RegExp(String.raw`^([+-]?)(?=[.,]?\d)(\d*|${grouped})(?:[${mark}](\d+))?(e[+-]?\d{1,4})?$`, 'i');
}

const NUMBERS = { '.': numberPattern('.'), ',': numberPattern(',') };
const NOT_FINITE = /^(?:([+-]?)inf(?:inity)?|nan)$/i;
/** As accountants write them: `(3.75)` and `3.75-`. */
const NEGATIVE = /^\((\d.*)\)$|^(\d.*)-$/;

/** A number as programs write it, with all of its digits; undefined if the text is none by this mark. */
export function respellNumber(text: string, mark: DecimalMark): string | undefined {
  if (/^\d+$/.test(text)) return text;
  const match = NUMBERS[mark].exec(withPlainSigns(text));
  if (!match) return respellNotFinite(text);
  const [, sign, whole, , fraction, exponent = ''] = match;
  return `${sign === '-' ? '-' : ''}${whole.replace(/\D/g, '') || '0'}${fraction ? `.${fraction}` : ''}${exponent}`;
}

/** Whether a number is spelt in a way that a word or a label might be. */
export function isWordLike(text: string): boolean {
  return NOT_FINITE.test(text) || NEGATIVE.test(text);
}

export function hasLeadingZero(number: string): boolean {
  return /^-?0\d/.test(number);
}

function withPlainSigns(text: string): string {
  const narrow = text.replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize('NFKC')).replace('\u2212', '-');
  return narrow.replace(NEGATIVE, '-$1$2');
}

function respellNotFinite(text: string): string | undefined {
  const match = NOT_FINITE.exec(text);
  if (!match) return undefined;
  return match[1] === undefined ? 'NaN' : `${match[1] === '-' ? '-' : ''}Infinity`;
}
