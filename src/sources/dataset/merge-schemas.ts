import { isDeepStrictEqual } from 'node:util';
import { type Field, Schema } from 'apache-arrow';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { printable, quote } from '../../errors/quote.ts';
import { spellType } from '../../expressions/coerce.ts';
import { kindOf, nameOf, renamed, scalarField } from '../../schema/arrow-fields.ts';
import { commonField } from '../../schema/common-field.ts';
import { elementOf, isOpenTuple, membersOf } from '../../schema/nested-fields.ts';
import { hasOnlyNulls } from '../../schema/only-nulls.ts';
import { originOf, withChildren, withOrigin } from '../../schema/origin.ts';
import { commonKind, isNumeric, isScalar, type NumericKind } from '../../schema/pig-type.ts';
import { isPlainList } from '../../schema/plain-lists.ts';

export interface FileSchema {
  readonly file: string;
  readonly schema: Schema;
}

/** Two fields that no type holds both of. */
class Conflict {
  readonly path: string[] = [];
  readonly fields: readonly Field[];

  constructor(...fields: Field[]) {
    this.fields = fields;
  }
}

/** The columns of all of the files, in the order in which they first appear. */
export function mergeSchemas(files: readonly FileSchema[]): Schema {
  let fields = files[0].schema.fields;
  for (const [index, later] of files.entries()) {
    const merged = mergeMembers(fields, later.schema.fields);
    if (merged instanceof Conflict) throw explain(files.slice(0, index), later, merged);
    fields = merged;
  }
  return new Schema(fields, files[0].schema.metadata);
}

function explain(earlier: readonly FileSchema[], later: FileSchema, found: Conflict): PigpipeError {
  const outcomes = earlier.map(({ schema }) => mergeMembers(schema.fields, later.schema.fields));
  const index = outcomes.findIndex((outcome) => outcome instanceof Conflict);
  const { path, fields } = index < 0 ? found : (outcomes[index] as Conflict);
  const [first, second] = [earlier.at(index) as FileSchema, later].map(
    ({ file }, side) => `${spellType(fields[side])} in ${quote(file)}`,
  );
  const advice = 'Load them apart, cast one of the two, and make a union.';
  return new PigpipeError('TYPE_MISMATCH', `${quote(printable(path.join('.')))} is ${first}, but ${second}. ${advice}`);
}

function mergeMembers(left: readonly Field[], right: readonly Field[]): Field[] | Conflict {
  const merged = new Map(left.map((field) => [field.name, field]));
  for (const field of right) {
    const earlier = merged.get(field.name);
    const both = earlier ? mergeFields(earlier, field) : field;
    if (both instanceof Conflict) {
      both.path.unshift(field.name);
      return both;
    }
    merged.set(field.name, both === earlier || both === field ? both : namedAs(field, both));
  }
  return [...merged.values()];
}

function mergeFields(left: Field, right: Field): Field | Conflict {
  if (left === right || hasOnlyNulls(right)) return left;
  if (hasOnlyNulls(left)) return right;
  const [kind, other] = [kindOf(left), kindOf(right)];
  if (isScalar(kind) && isScalar(other)) return mergeScalars(left, right);
  if (kind !== other || isOpenTuple(left) !== isOpenTuple(right)) return new Conflict(left, right);
  if (kind === 'bag' && isPlainList(left) !== isPlainList(right)) return new Conflict(left, right);
  if (kind === 'tuple' && !isOpenTuple(left)) {
    const members = mergeMembers(membersOf(left), membersOf(right));
    return members instanceof Conflict ? members : holding(members, left, right);
  }
  const element = mergeFields(elementOf(left), elementOf(right));
  if (element instanceof Conflict) return element;
  return holding([element], left, right);
}

/** What an origin says of a container, such as a fixed length, holds only if both say it. */
function holding(children: Field[], left: Field, right: Field): Field {
  const agrees = isDeepStrictEqual(originOf(left), originOf(right));
  return withChildren(agrees ? left : withOrigin(left, undefined), children);
}

function mergeScalars(left: Field, right: Field): Field | Conflict {
  const [kind, other] = [kindOf(left), kindOf(right)];
  if (kind === other) return commonField(left, right) as Field;
  if (isNumeric(kind) && isNumeric(other)) return scalarField(promoted(kind, other));
  return new Conflict(left, right);
}

/** Unlike Pig's arithmetic, this never puts whole numbers in a float, nor a fraction or a NaN in digits. */
function promoted(left: NumericKind, right: NumericKind): NumericKind {
  const hasFractions = [left, right].some((kind) => kind === 'float' || kind === 'double');
  return hasFractions ? 'double' : (commonKind(left, right) as NumericKind);
}

function namedAs(model: Field, field: Field): Field {
  return renamed(field, nameOf(model), 0).clone({ name: model.name });
}

/** The same for two fields just if they agree in everything. */
export function fingerprintOf({ name, type, metadata }: Field): string {
  const inner = type.children ? `${type.typeId}<${type.children.map(fingerprintOf)}>` : String(type);
  return `${JSON.stringify([name, ...metadata])}${inner}`;
}
