import { PigpipeError } from './pigpipe-error.ts';
import type { SourceSpan } from './source-span.ts';

/** What a run refuses, so that bad input cannot take all of its memory or time. */
export interface Limits {
  /** The bytes of one line, quoted record or JSON value. */
  readonly recordBytes: number;
  /** How deeply the values of a record, or the types of a file's schema, are nested. */
  readonly dataDepth: number;
  /** The columns of an input. */
  readonly columns: number;
  /** The bytes that a Parquet or Arrow header may claim for one footer, page, message or buffer. */
  readonly claimedBytes: number;
  /** How deeply a script's brackets are nested, and its macros, imports and scripts. */
  readonly scriptDepth: number;
  /** The text that a script's parameters, macros and imports expand to. */
  readonly expandedCharacters: number;
}

const MEBIBYTE = 1024 * 1024;

export const DEFAULT_LIMITS: Limits = {
  recordBytes: 64 * MEBIBYTE,
  dataDepth: 200,
  columns: 100_000,
  claimedBytes: 1024 * MEBIBYTE,
  scriptDepth: 200,
  expandedCharacters: 16_000_000,
};

export const isSize = (name: keyof Limits): boolean => name.endsWith('Bytes');

export function printLimit(name: keyof Limits, value: number): string {
  if (!isSize(name)) return value.toLocaleString('en');
  return value % MEBIBYTE === 0 ? `${value / MEBIBYTE} MB` : `${value.toLocaleString('en')} bytes`;
}

/** `problem` says where and what, as in `"a.csv", at byte 7: a line is too long`. */
export function limitExceeded(
  limits: Limits,
  name: keyof Limits,
  problem: string,
  { hint, at }: { hint?: string; at?: SourceSpan } = {},
): PigpipeError {
  const sentences = [
    `${problem} (the limit is ${printLimit(name, limits[name])}).`,
    hint,
    `To allow more, raise the "limits.${name}" option.`,
  ];
  return new PigpipeError('LIMIT_EXCEEDED', sentences.filter(Boolean).join(' '), { at });
}
