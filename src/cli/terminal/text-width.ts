import stringWidth from 'string-width';

const graphemes = new Intl.Segmenter();

/** How many cells of a terminal the text takes. */
export const widthOf: (text: string) => number = stringWidth;

/** The text in exactly `width` cells: padded, or cut between two characters. */
export function fitted(text: string, width: number, side: 'left' | 'right'): string {
  const shown = widthOf(text) > width ? cut(text, width) : text;
  const padding = ' '.repeat(Math.max(0, width - widthOf(shown)));
  return side === 'left' ? shown + padding : padding + shown;
}

function cut(text: string, width: number): string {
  let [start, room] = ['', width - 1];
  for (const { segment } of graphemes.segment(text)) {
    room -= widthOf(segment);
    if (room < 0) break;
    start += segment;
  }
  return `${start}…`;
}
