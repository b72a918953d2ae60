// How the columns that a load finds become those that were declared for it.

import { Schema } from 'apache-arrow';
import { didYouMean } from '../../errors/did-you-mean.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import type { SourceSpan } from '../../errors/source-span.ts';
import { planDeclaration } from '../../expressions/cast.ts';
import { fieldNode, type GenerateItem } from '../../expressions/expression.ts';
import { positionsRead } from '../../expressions/traverse.ts';
import { nameOf, renamed } from '../../schema/arrow-fields.ts';
import { typeOf } from '../../schema/declared-fields.ts';
import type { PigField, PigType } from '../../schema/pig-type.ts';
import { printSchema, printType } from '../../schema/schema-text.ts';
import { fieldAt, isUnknown } from '../../schema/unknown-schema.ts';
import type { TagOptions } from '../../sources/tagged.ts';
import { type BoundLoad, type BoundNode, schemaOf } from '../bound-plan.ts';
import { isPigsOwn } from '../formats/format-reference.ts';
import { column, keptColumns, project } from '../projection.ts';

/** As after AS. The `keys` of partitions go by name instead, and those that are not declared come last. */
export function byPosition(
  input: BoundNode,
  declared: readonly PigField[],
  keys: readonly string[],
  at?: SourceSpan,
): BoundNode {
  const found = schemaOf(input);
  if (isUnknown(found))
    return project(
      input,
      declared.map((field, position) => itemOf(found, position, field, at)),
    );
  const isKey = ({ name }: { name?: string }): boolean => name !== undefined && keys.includes(name);
  const stored = [...found.fields.keys()].filter((position) => !isKey(found.fields[position]));
  const wanted = declared.filter((field) => !isKey(field));
  if (stored.length !== wanted.length) {
    const message = `the schema has ${wanted.length} fields, but the input has ${stored.length}: ${printSchema(found.selectAt(stored))}.`;
    throw new PigpipeError('TYPE_MISMATCH', message, { at });
  }
  const items = declared.map((field) =>
    itemOf(found, isKey(field) ? positionIn(found, field.name) : (stored.shift() as number), field, at),
  );
  return projectAsDeclared(input, [...items, ...undeclaredKeys(found, declared, keys)]);
}

/** Whether a schema picks among the columns that files name, and so is no list of new names for them. */
export function picksByName(load: BoundLoad, declared: readonly PigField[]): boolean {
  const isColumn = ({ name }: PigField, position: number): boolean =>
    isTag(load, position) || positionIn(load.scan.recordSchema, name) >= 0;
  return Boolean(load.source.schemaPerFile) && declared.every(isColumn);
}

/** A tag comes first, by any name. */
function isTag({ format }: BoundLoad, position: number): boolean {
  return position === 0 && (format.options as TagOptions | undefined)?.tag !== undefined;
}

/** Also for a resolver's schema: a catalogue knows the names of the columns, and need not know their order in a file. */
export function byName(
  input: BoundLoad,
  resolved: readonly PigField[],
  keys: readonly string[],
  at?: SourceSpan,
): BoundNode {
  const found = schemaOf(input);
  if (isUnknown(found) || found.fields.every((field) => nameOf(field) === undefined))
    return byPosition(input, resolved, keys, at);
  const names = found.fields.map(({ name }) => name);
  const items = resolved.map((field, position) => {
    const { name = `$${position}` } = field;
    if (isTag(input, position)) return itemOf(found, position, field, at);
    if (names.includes(name)) return itemOf(found, names.indexOf(name), field, at);
    const message = `the resolved schema has ${quote(name)}, which ${quote(input.location)} lacks.${didYouMean(name, names)}`;
    throw new PigpipeError('BAD_NAME', message, { at });
  });
  return projectAsDeclared(input, [...items, ...undeclaredKeys(found, resolved, keys)]);
}

/** The casts go into the scan, where a value that fails makes a bad record. A key has its type already. */
function projectAsDeclared(input: BoundNode, items: readonly GenerateItem[]): BoundNode {
  if (input.kind !== 'load' || input.scan.declared) return project(input, items);
  const { recordSchema: stored, dataset } = input.scan;
  const fields = [...stored.fields];
  const types = new Map<number, PigType>();
  const rest = items.map((item): GenerateItem => {
    const [[{ name, type }], [position]] = [item.as ?? [], positionsRead([item.expression])];
    const from = fields[position];
    if (!type || dataset?.keys.includes(from.name)) return item;
    types.set(position, type);
    fields[position] = renamed(planDeclaration(from, type, item.at).field, nameOf(from), position);
    return { ...item, as: [{ name }] };
  });
  if (types.size === 0) return project(input, items);
  const declared = { stored, types, isExact: !isPigsOwn(input.format) };
  return project({ ...input, scan: { dataset, declared, recordSchema: new Schema(fields, stored.metadata) } }, rest);
}

function undeclaredKeys(found: Schema, declared: readonly PigField[], keys: readonly string[]): GenerateItem[] {
  const others = keys.filter((key) => !declared.some(({ name }) => name === key));
  return keptColumns(
    found,
    others.map((key) => positionIn(found, key)),
  );
}

function positionIn(schema: Schema, name: string | undefined): number {
  return schema.fields.findIndex((field) => field.name === name);
}

/** A field declared without a type keeps the one that it has. Without a needless cast, filters can pass. */
function itemOf(found: Schema, position: number, { name, type }: PigField, at?: SourceSpan): GenerateItem {
  const keepsType = type.kind === 'bytearray' || printType(type) === printType(typeOf(fieldAt(found, position)));
  return { ...column(fieldNode(position), name), as: [{ name, type: keepsType ? undefined : type }], at };
}
