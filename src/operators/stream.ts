import type { PigField } from '../schema/pig-type.ts';

/** One direction of a command's text. */
export interface CommandChannel {
  /** As PigStorage spells it; a tab by default. */
  readonly delimiter?: string;
  /** A file in place of stdin or stdout. */
  readonly file?: string;
}

/** Sends the rows through a shell command, as delimited text. */
export interface StreamStep {
  readonly kind: 'stream';
  readonly command: string;
  readonly directory?: string;
  readonly input?: CommandChannel;
  readonly output?: CommandChannel;
  readonly schema?: readonly PigField[];
}
