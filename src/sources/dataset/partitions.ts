import { isUtf8 } from 'node:buffer';
import { parse } from 'node:path';
import type { Field } from 'apache-arrow';
import type { Value } from '../../columns/datum.ts';
import { didYouMean } from '../../errors/did-you-mean.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import type { ColumnTypeOptions } from '../../formats/column-types.ts';
import { printFloating } from '../../formats/text/print-value.ts';
import { readValue } from '../../formats/text/read-value.ts';
import type { Input } from '../../io/input.ts';
import { commonRoot, OTHER_NULL, partitionsOf } from '../../io/partition-paths.ts';
import { kindOf, scalarField } from '../../schema/arrow-fields.ts';
import { fieldOfType } from '../../schema/declared-fields.ts';
import type { Kind, PigField, ScalarKind } from '../../schema/pig-type.ts';

export interface PartitionOptions {
  /**
   * Whether `key=value` directories give columns; or the types of some of those, as in `'day:datetime'`. By default
   * they do, below the directory that is loaded, except for Pig's own loaders.
   */
  readonly partitions?: boolean | ColumnTypeOptions['types'];
}

export interface Choice {
  /** `always` takes every key in the paths; `below`, those under the location that a declared schema has. */
  readonly reads: 'always' | 'below' | 'never';
  readonly types?: readonly PigField[];
  readonly declared?: readonly PigField[];
}

/** A type is inferred only if each value would be printed as it is spelled, so `007` and `1.10` stay text. */
const SPELLINGS: readonly (readonly [ScalarKind, (text: string) => boolean])[] = [
  ['long', (text) => String(readValue(text, 'long')) === text && text !== 'null'],
  ['double', (text) => /\d/.test(text) && [String(Number(text)), printFloating(Number(text), 'double')].includes(text)],
  ['boolean', (text) => text === 'true' || text === 'false'],
];

/** The columns that the directories of some inputs stand for. */
export class Partitions {
  readonly keys: readonly string[];
  readonly isAskedFor: boolean;
  readonly #inputs: readonly Input[];
  readonly #byInput: readonly ReadonlyMap<string, Buffer | null>[];
  readonly #types: readonly PigField[];

  constructor(inputs: readonly Input[], paths: readonly string[], { reads, types = [], declared }: Choice) {
    const names = reads === 'never' || paths.length === 0 ? [] : inputs.map(({ name }) => name);
    const hasKeys = names.some((name) => name.includes('='));
    const root = hasKeys ? commonRoot(reads === 'always' ? paths.map(startOf) : paths, names) : [];
    this.isAskedFor = reads === 'always';
    this.#inputs = inputs;
    this.#byInput = names.map((name) => (name.includes('=') ? partitionsOf(name, root) : new Map()));
    this.#types = [...types, ...(declared ?? [])].filter(({ type }) => type.kind !== 'bytearray');
    const found = [...new Set(this.#byInput.flatMap((partitions) => [...partitions.keys()]))];
    const unknown = types.find(({ name = '' }) => !found.includes(name));
    if (unknown && inputs.length > 0) {
      const { name = '' } = unknown;
      const message = `no directory of ${quote(paths.join(','))} has the key ${quote(name)}.${didYouMean(name, found)}`;
      throw new PigpipeError('BAD_NAME', message);
    }
    const isWanted = (key: string): boolean =>
      this.isAskedFor || !declared || declared.some(({ name }) => name === key);
    this.keys = inputs.length > 0 ? found.filter(isWanted) : types.flatMap(({ name }) => name ?? []);
  }

  /** `stored` is a column of that name in some of the files. Those need no value. */
  columnOf(
    key: string,
    stored: Field | undefined,
    isNeeded: (input: number) => boolean,
  ): { field: Field; values: Value[] } {
    const spelled = this.#byInput.map((partitions, input) => (isNeeded(input) && partitions.get(key)) || null);
    const type = this.#types.find(({ name }) => name === key)?.type;
    const field = stored ?? (type ? fieldOfType(type) : scalarField(kindOfAll(spelled))).clone({ name: key });
    const values = spelled.map((bytes, input) => bytes && this.#read(bytes, key, kindOf(field), input));
    return { field, values };
  }

  #read(bytes: Buffer, key: string, kind: Kind, input: number): Value {
    const value = kind === 'bytearray' ? Uint8Array.from(bytes) : readValue(bytes.toString(), kind);
    if (value !== null || ['', OTHER_NULL].includes(bytes.toString())) return value;
    const problem = `${quote(this.#inputs[input].name)}: the partition ${quote(key)} is ${quote(bytes.toString())}`;
    throw new PigpipeError(
      'TYPE_MISMATCH',
      `${problem}, which is no ${kind}. Give it another type in the "partitions" option.`,
    );
  }
}

/** Where a path is spelled from. */
function startOf(path: string): string {
  return parse(path).root || '.';
}

function kindOfAll(spelled: readonly (Buffer | null)[]): ScalarKind {
  const values = spelled.filter((bytes) => bytes !== null);
  if (!values.every((bytes) => isUtf8(bytes))) return 'bytearray';
  const texts = [...new Set(values.map(String))].filter((text) => text !== OTHER_NULL);
  return (texts.length > 0 && SPELLINGS.find(([, isSpelled]) => texts.every(isSpelled))?.[0]) || 'chararray';
}
