import { type NamedFormat, named } from '../../plan/formats/format-reference.ts';

export type Refuse = (message: string) => never;

/** A loader or a storer, as a script calls it. */
export interface StorageFunction {
  /** Left out for what Pig finds by itself, and for pigpipe's own. */
  readonly javaPackage?: string;
  readonly fewestArguments?: number;
  readonly mostArguments: number;
  format(values: readonly string[], refuse: Refuse): NamedFormat;
  /** The arguments that give a format; undefined if it is not this function's. */
  argumentsOf(format: NamedFormat): string[] | undefined;
}

export function withoutArguments(formatName: string, javaPackage?: string): StorageFunction {
  return {
    javaPackage,
    mostArguments: 0,
    format: () => named(formatName),
    argumentsOf: ({ name }) => (name === formatName ? [] : undefined),
  };
}
