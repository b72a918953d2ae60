import { quote } from '../../../errors/quote.ts';
import { NoResult } from '../overload.ts';
import { allMatches, type JavaPattern } from './java-pattern.ts';

/** Java's `replaceAll`, in whose replacement `$1` and `${name}` are groups and a backslash escapes. */
export function compileReplacement(pattern: JavaPattern, replacement: string): (text: string) => string {
  if (!/[$\\]/.test(replacement)) return (text) => text.replace(pattern.regExp, replacement);
  // As in Java, a faulty replacement does no harm until something matches.
  let parts: readonly (string | number)[] | undefined;
  return (text) => {
    let [result, end] = ['', 0];
    for (const match of allMatches(pattern, text)) {
      parts ??= partsOf(replacement, pattern);
      result += text.slice(end, match.index);
      for (const part of parts) result += typeof part === 'string' ? part : (match[part] ?? '');
      end = match.index + match[0].length;
    }
    return result + text.slice(end);
  };
}

/** Texts, and places in a match. */
function partsOf(replacement: string, { groups, names }: JavaPattern): (string | number)[] {
  const tokens = replacement.matchAll(/\\(.)|([^$\\]+)|\$(\d+)|\$\{(\w+)\}|./gs);
  return [...tokens].flatMap(([token, escaped, plain, digits = '', name]) => {
    if (escaped ?? plain) return [escaped ?? plain];
    // A number takes as many digits as name a group.
    let length = digits.length;
    while (length > 1 && Number(digits.slice(0, length)) >= groups.length) length--;
    const place = groups[digits ? Number(digits.slice(0, length)) : (names.get(name) ?? -1)];
    if (place !== undefined) return [place, digits.slice(length)];
    const fault = token.length > 1 ? 'names no group' : 'must be escaped with a backslash';
    throw new NoResult(`${token} in the replacement ${quote(replacement)} ${fault}.`);
  });
}
