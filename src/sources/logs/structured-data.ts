import { isUtf8 } from 'node:buffer';
import { fromValues } from '../../columns/values.ts';
import type { ParseValues } from './log-layout.ts';

type Elements = Map<string, Map<string, string>>;

const OPENING = /\[([^\s\]="]+)/y;
const PARAMETER = / +([^\s\]="]+)="([^"\\]*(?:\\.[^"\\]*)*)"/sy;
const CLOSING = / *\]/y;

/** RFC 5424's `[id name="value" …]…` as a map of maps. The values of a name that is repeated are joined with commas. */
export const parseStructuredData: ParseValues = ({ workspace, address, count }, field, report) => {
  const bounds = workspace.int32s(address, 2 * count);
  const values = Array.from({ length: count }, (_, index) => {
    if (bounds[2 * index] === 0) return null;
    const bytes = workspace.buffer(bounds[2 * index], bounds[2 * index + 1] - bounds[2 * index]);
    const elements = readElements(bytes.toString());
    if (!elements) report('failed-cast', index);
    else if (!isUtf8(bytes)) report('invalid-utf8', index);
    return elements;
  });
  return fromValues(values, field);
};

function readElements(text: string): Elements | null {
  const elements: Elements = new Map();
  let position = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    if (match) position = pattern.lastIndex;
    return match;
  };
  while (position < text.length) {
    const id = take(OPENING)?.[1];
    if (id === undefined) return null;
    const parameters = elements.get(id) ?? new Map<string, string>();
    for (let match = take(PARAMETER); match; match = take(PARAMETER)) {
      const [name, value] = [match[1], match[2].replace(/\\(["\\\]])/g, '$1')];
      parameters.set(name, parameters.has(name) ? `${parameters.get(name)},${value}` : value);
    }
    if (!take(CLOSING)) return null;
    elements.set(id, parameters);
  }
  return elements;
}
