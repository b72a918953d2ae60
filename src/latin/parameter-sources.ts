import type { MappedText } from '../errors/mapped-text.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { type Parameters, QUOTED_VALUE } from './parameters.ts';

const NAME_AND_EQUALS = /^\s*(\w+)\s*=[ \t]*/;
const ENTRY = new RegExp(String.raw`#[^\n]*|(?=\S)([^\n=#]*=[ \t]*(?:${QUOTED_VALUE.source}|[^\n#]*)|[^\n#]+)`, 'g');

/** Takes `name=value`, as it follows -p. */
export async function assignParameter(parameters: Parameters, assignment: MappedText): Promise<void> {
  const { text } = assignment;
  const match = NAME_AND_EQUALS.exec(text);
  if (!match) {
    const at = assignment.spanOf(0, text.length);
    throw new PigpipeError('INVALID_ARGUMENT', 'a parameter is given as name=value.', { at });
  }
  const start = match[0].length;
  await parameters.assign(match[1], assignment.slice(start, Math.max(start, text.trimEnd().length)));
}

/** Takes the text of a file that follows -m: `name=value` a line, and comments after `#`. */
export async function assignParameterFile(parameters: Parameters, file: MappedText): Promise<void> {
  for (const { 1: entry, index } of file.text.matchAll(ENTRY)) {
    if (!entry) continue;
    if (entry.includes('\ufffd')) {
      const at = file.spanOf(index, index + entry.length);
      throw new PigpipeError('BAD_INPUT', 'this is not UTF-8. Save the file as UTF-8.', { at });
    }
    await assignParameter(parameters, file.slice(index, index + entry.length));
  }
}
