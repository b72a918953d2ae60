import { pointAt, type SourceSpan } from './source-span.ts';

export type ErrorCode =
  /** An option or argument that makes no sense. */
  | 'INVALID_ARGUMENT'
  /** Pig Latin or schema text that does not parse. */
  | 'SYNTAX'
  /** A field, alias or function that does not exist, or a name that is ambiguous or given twice. */
  | 'BAD_NAME'
  /** Types or schemas that do not fit together. */
  | 'TYPE_MISMATCH'
  /** A format or a feature that pigpipe does not have. */
  | 'UNSUPPORTED'
  | 'INPUT_NOT_FOUND'
  /** Input that is damaged, or is not in the format that it was read as. */
  | 'BAD_INPUT'
  | 'ASSERTION_FAILED'
  /** A UDF, a user's Transform or a command failed; `cause` is what it threw. */
  | 'USER_CODE_FAILED'
  /** A script asks for something that its caller has not allowed. */
  | 'NOT_ALLOWED'
  | 'LIMIT_EXCEEDED'
  | 'OUTPUT_EXISTS'
  /** The file system or a server refused; `cause` is its error, if it gave one. */
  | 'IO'
  | 'WORKER_FAILED';

/** How every message spells an option of the library's. */
const OPTION = /\bthe "([\w.]+)" option\b/g;

/** Every error that pigpipe raises itself. Codes are stable; messages are not. */
export class PigpipeError extends Error {
  override readonly name = 'PigpipeError';
  readonly code: ErrorCode;
  /** The options that the message speaks of, such as `overwrite` or `limits.recordBytes`. */
  readonly options: readonly string[];

  constructor(code: ErrorCode, message: string, { at, cause }: { at?: SourceSpan; cause?: unknown } = {}) {
    super(at ? pointAt(at, message) : message, cause === undefined ? undefined : { cause });
    this.code = code;
    this.options = [...new Set(Array.from(message.matchAll(OPTION), ([, option]) => option))];
  }

  /** The message, for a program with names of its own for the options, such as flags. Undefined keeps the library's. */
  messageWith(nameOf: (option: string) => string | undefined): string {
    return this.message.replace(OPTION, (phrase, option) => nameOf(option) ?? phrase);
  }
}
