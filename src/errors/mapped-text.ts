import type { SourceSpan, SourceText } from './source-span.ts';

/** A stretch of the text, from `offset` up to the next piece. Unless it is verbatim, all of it stands for all of `span`. */
interface Piece {
  readonly offset: number;
  readonly span: SourceSpan;
  readonly isVerbatim: boolean;
}

/** Text that was cut and pasted together, and still knows where the user wrote each part. */
export class MappedText {
  readonly text: string;
  readonly #pieces: readonly Piece[];

  private constructor(text: string, pieces: readonly Piece[]) {
    this.text = text;
    this.#pieces = pieces;
  }

  static of(source: SourceText): MappedText {
    const span = { source, start: 0, end: source.text.length };
    return new MappedText(source.text, [{ offset: 0, span, isVerbatim: true }]);
  }

  static standingFor(span: SourceSpan, text: string): MappedText {
    return new MappedText(text, [{ offset: 0, span, isVerbatim: false }]);
  }

  /** Needs at least one part. */
  static join(parts: readonly MappedText[]): MappedText {
    let text = '';
    const pieces: Piece[] = [];
    for (const part of parts) {
      for (const piece of part.#pieces) pieces.push({ ...piece, offset: text.length + piece.offset });
      text += part.text;
    }
    return new MappedText(text, pieces);
  }

  slice(start: number, end = this.text.length): MappedText {
    const first = this.#indexAt(start);
    const pieces = this.#pieces.slice(first, Math.max(first, this.#indexAt(end - 1)) + 1).map((piece) => {
      const cut = piece.isVerbatim ? Math.max(0, start - piece.offset) : 0;
      const span = { ...piece.span, start: piece.span.start + cut };
      return { ...piece, offset: Math.max(0, piece.offset - start), span };
    });
    return new MappedText(this.text.slice(start, end), pieces);
  }

  /** Where a range comes from. If it begins and ends in different places, that is where it begins. */
  spanOf(start: number, end: number): SourceSpan {
    const first = this.#spanOfCharacter(start);
    const last = end > start ? this.#spanOfCharacter(end - 1) : first;
    return last.source === first.source && last.end > first.start ? { ...first, end: last.end } : first;
  }

  #spanOfCharacter(position: number): SourceSpan {
    const { offset, span, isVerbatim } = this.#pieces[this.#indexAt(position)];
    const start = span.start + position - offset;
    return isVerbatim ? { source: span.source, start, end: start + 1 } : span;
  }

  #indexAt(position: number): number {
    let [low, high] = [0, this.#pieces.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.#pieces[middle].offset <= position) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
