import type { Schema } from 'apache-arrow';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { answersTo, namesOf } from '../../expressions/resolve/scope.ts';
import { nameOf } from '../../schema/arrow-fields.ts';
import { isUnknown } from '../../schema/unknown-schema.ts';
import type { NodeOf } from '../logical-plan.ts';

export interface UnionColumn {
  name: string | undefined;
  /** Where each input has it, if it does. */
  readonly positions: (number | undefined)[];
}

type NamedColumn = UnionColumn & { name: string };

/** The columns of UNION ONSCHEMA, in order of appearance. `a::x` merges with `x` and is called so, but not with `b::x`. */
export function matchByName(schemas: readonly Schema[], union: NodeOf<'union'>): UnionColumn[] {
  const columns: NamedColumn[] = [];
  for (const [input, schema] of schemas.entries()) {
    const names = requireNames(schema, input, union);
    const exact = new Map(columns.map((column) => [column.name, column]));
    const unmatched = columns.filter(({ name }) => !names.includes(name));
    for (const [position, name] of names.entries()) {
      const matches = exact.has(name) ? [exact.get(name) as NamedColumn] : unmatched.filter(isAlike(name));
      if (matches.length > 1)
        refuseAmbiguous(
          name,
          matches.map((match) => match.name),
          union,
        );
      const column = matches[0] ?? columns[columns.push({ name, positions: [] }) - 1];
      const rival = column.positions[input];
      if (rival !== undefined) refuseAmbiguous(column.name, [names[rival], name], union);
      column.positions[input] = position;
      if (name.length < column.name.length) column.name = name;
    }
  }
  return columns;
}

function isAlike(name: string): (column: NamedColumn) => boolean {
  return (column) => answersTo(column.name, name) || answersTo(name, column.name);
}

function requireNames(schema: Schema, input: number, { inputs, at }: NodeOf<'union'>): string[] {
  const unnamed = schema.fields.findIndex((field) => nameOf(field) === undefined);
  if (!isUnknown(schema) && unnamed < 0) return namesOf(schema);
  const { alias } = inputs[input];
  const label = alias === undefined ? `input ${input + 1}` : quote(alias);
  const problem = isUnknown(schema) ? 'has no schema. Give it one.' : `has no name for $${unnamed}. Give it one.`;
  throw new PigpipeError('BAD_NAME', `this union matches fields by name, but ${label} ${problem}`, { at });
}

function refuseAmbiguous(name: string, candidates: readonly string[], { at }: NodeOf<'union'>): never {
  const message = `${quote(name)} could be united with ${candidates.map(quote).join(' or ')}. Rename or drop one.`;
  throw new PigpipeError('BAD_NAME', message, { at });
}
