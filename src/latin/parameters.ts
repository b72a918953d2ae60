import { didYouMean } from '../errors/did-you-mean.ts';
import { limitExceeded } from '../errors/limits.ts';
import { MappedText } from '../errors/mapped-text.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import type { SourceSpan } from '../errors/source-span.ts';
import { collect } from '../io/waiting.ts';
import { requirePermission } from './permissions.ts';
import type { Session } from './session.ts';
import { outputOfCommand } from './shell.ts';

/** `$name`, `${name}`, or an escape. As in Pig, a name has a letter before any digit, so `$1` is left alone. */
const REFERENCE = /\\[\\$]|\$(?:(_*[A-Za-z]\w*)|\{(_*[A-Za-z]\w*)\})/g;

/** A value in quotes or back-ticks. Within them, a backslash escapes only the quotation mark. */
export const QUOTED_VALUE = /'(?:\\'|[^'])*'|"(?:\\"|[^"])*"|`[^`]*`/;

/** A parameter's text, which a macro's argument has with its place. */
type Value = string | MappedText;

export class UndefinedParameter extends PigpipeError {}

/** The parameters of one script or one expansion of a macro. */
export class Parameters {
  readonly #session: Session;
  readonly #values = new Map<string, Value>();
  readonly #outer: Parameters | undefined;

  /** Those of `outer` show through, and are never changed. */
  constructor(session: Session, outer?: Parameters) {
    this.#session = session;
    this.#outer = outer;
  }

  has(name: string): boolean {
    return this.#get(name) !== undefined;
  }

  set(name: string, value: Value): void {
    this.#values.set(name, value);
  }

  /** Takes a value as %declare, -p and parameter files spell it: bare, in quotes, or a command in back-ticks. */
  async assign(name: string, spelled: MappedText): Promise<void> {
    const isQuoted = QUOTED_VALUE.exec(spelled.text)?.[0] === spelled.text;
    if (!isQuoted) return this.set(name, this.substitute(spelled).text);
    const mark = spelled.text[0];
    const { text } = this.substitute(spelled.slice(1, spelled.text.length - 1));
    const at = spelled.spanOf(0, spelled.text.length);
    this.set(name, mark === '`' ? await this.#outputOf(text, at) : text.replaceAll(`\\${mark}`, mark));
  }

  /** Pastes the values in. What is pasted is not read again. */
  substitute(source: MappedText): MappedText {
    const parts: MappedText[] = [];
    let [done, length] = [0, source.text.length];
    for (const { 0: found, 1: bare, 2: braced, index } of source.text.matchAll(REFERENCE)) {
      if (found === '\\\\') continue;
      const at = source.spanOf(index, index + found.length);
      const value = found === '\\$' ? '$' : this.#require(bare ?? braced, at);
      const pasted = typeof value === 'string' ? MappedText.standingFor(at, value) : value;
      length += pasted.text.length;
      this.requireExpandable(length, at);
      parts.push(source.slice(done, index), pasted);
      done = index + found.length;
    }
    return done === 0 ? source : MappedText.join([...parts, source.slice(done)]);
  }

  requireExpandable(length: number, at: SourceSpan): void {
    const { limits } = this.#session;
    if (length <= limits.expandedCharacters) return;
    throw limitExceeded(limits, 'expandedCharacters', 'the script expands to too many characters', { at });
  }

  #get(name: string): Value | undefined {
    return this.#values.get(name) ?? (this.#outer ? this.#outer.#get(name) : undefined);
  }

  #names(): string[] {
    return [...this.#values.keys(), ...(this.#outer ? this.#outer.#names() : [])];
  }

  #require(name: string, at: SourceSpan): Value {
    const value = this.#get(name);
    if (value !== undefined) return value;
    const nearest = didYouMean(name, this.#names());
    const advice = nearest.endsWith('?') ? nearest : ' Give it a value, or write a plain dollar sign as \\$.';
    throw new UndefinedParameter('BAD_NAME', `no parameter ${quote(name)}.${advice}`, { at });
  }

  async #outputOf(text: string, at: SourceSpan): Promise<string> {
    const { allowed, values, directory } = this.#session;
    requirePermission(allowed, 'commands', 'a command in back-ticks', at);
    const chunks = await collect(
      outputOfCommand({ command: values.fillCommand(text, at), directory, at }, this.#session),
    );
    return Buffer.concat(chunks).toString().trim();
  }
}
