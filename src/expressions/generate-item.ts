import type { Field } from 'apache-arrow';
import type { Column } from '../columns/column.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { kindOf, nameOf, renamed } from '../schema/arrow-fields.ts';
import {
  elementOf,
  isDynamic,
  isOpenTuple,
  mapValueOf,
  membersOf,
  openTupleField,
  tupleField,
} from '../schema/nested-fields.ts';
import { isScalar } from '../schema/pig-type.ts';
import { planDeclaration } from './cast.ts';
import { untyped } from './cast-field.ts';
import { requireConversion } from './coerce.ts';
import { type Evaluation, type Evaluator, wantedElements } from './evaluator.ts';
import type { GenerateItem } from './expression.ts';
import { asBagOfItself } from './flatten-dynamic.ts';

/** What one of the things after GENERATE adds to the generated rows. */
export interface CompiledItem {
  readonly columns: readonly { readonly field: Field; readonly name?: string }[];
  /** Whether the one column is an open tuple whose members are added, so that the rows have no schema. */
  readonly isOpen: boolean;
  evaluate(evaluation: Evaluation): ItemValues;
}

export interface ItemValues {
  readonly columns: readonly Column[];
  /** For a flattened bag or map: the columns then have a value for each of its elements, and not for each row. */
  readonly lists?: Column;
}

type Options = Omit<GenerateItem, 'expression'>;

export function compileItem(value: Evaluator, { flatten, as, at }: Options): CompiledItem {
  const item = flatten || value.spreads ? flattened(value, as) : whole(value);
  return as ? declared(item, { as, at }) : item;
}

function whole(value: Evaluator): CompiledItem {
  return { columns: [value], isOpen: false, evaluate: (evaluation) => ({ columns: [value.evaluate(evaluation)] }) };
}

function flattened(value: Evaluator, as: Options['as']): CompiledItem {
  if (isDynamic(value.field)) return { ...flattened(asBagOfItself(value), undefined), columns: [value] };
  const kind = kindOf(value.field);
  if (isScalar(kind)) return whole(value);
  const given = kind === 'tuple' ? value.field : elementOf(value.field);
  const tuple = kind === 'map' ? entryAsDescribed(value.field, as) : asWideAs(given, as);
  const convert = tuple === given ? undefined : requireConversion(given, tuple);
  const isOpen = isOpenTuple(tuple);
  const { name } = value;
  return {
    columns: isOpen ? [{ field: tuple }] : membersOf(tuple).map((field) => ({ field, name: prefixed(name, field) })),
    isOpen,
    evaluate(evaluation) {
      const column = value.evaluate(evaluation);
      const lists = kind === 'tuple' ? undefined : column;
      const elements = lists?.children[0] ?? column;
      const tuples =
        convert?.(elements, { warn: evaluation.warn, wanted: wantedOf(lists, evaluation), name }) ?? elements;
      return { columns: isOpen ? [tuples] : tuples.children, lists };
    },
  };
}

/** The names after AS give an open tuple a width. */
function asWideAs(tuple: Field, as: Options['as']): Field {
  if (!as || !isOpenTuple(tuple)) return tuple;
  return tupleField(as.map((_, position) => renamed(elementOf(tuple), undefined, position)));
}

/** Pig knows nothing of the entries of an untyped map, not even that a key is a chararray. */
function entryAsDescribed(map: Field, as: Options['as']): Field {
  const entry = elementOf(map);
  if (kindOf(mapValueOf(map)) !== 'bytearray') return entry;
  if (!as) return openTupleField(untyped(membersOf(entry)));
  if (as.length !== 2) return asWideAs(openTupleField(untyped(membersOf(entry))), as);
  const [key, value] = membersOf(entry);
  const isKeyTyped = as[0]?.type !== undefined && as[0].type.kind !== 'bytearray';
  return isKeyTyped ? entry : tupleField([untyped([key]), value]);
}

function prefixed(prefix: string | undefined, member: Field): string | undefined {
  const name = nameOf(member);
  return prefix === undefined || name === undefined ? name : `${prefix}::${name}`;
}

function declared(item: CompiledItem, { as = [], at }: Options): CompiledItem {
  if (as.length !== item.columns.length) {
    const message = `AS needs a name for each field, and gives ${as.length} for ${item.columns.length}.`;
    throw new PigpipeError('TYPE_MISMATCH', message, { at });
  }
  const casts = as.map(({ type }, index) => type && planDeclaration(item.columns[index].field, type, at));
  const columns = item.columns.map(({ field, name }, index) => ({
    field: casts[index]?.field ?? field,
    name: as[index].name ?? name,
  }));
  if (!casts.some(Boolean)) return { ...item, columns };
  return {
    columns,
    isOpen: false,
    evaluate(evaluation) {
      const { columns: values, lists } = item.evaluate(evaluation);
      const context = { warn: evaluation.warn, wanted: wantedOf(lists, evaluation), at };
      const cast = values.map(
        (value, index) => casts[index]?.convert(value, { ...context, name: columns[index].name }) ?? value,
      );
      return { columns: cast, lists };
    },
  };
}

function wantedOf(lists: Column | undefined, { wanted }: Evaluation): Uint8Array | undefined {
  return lists ? wantedElements(lists, wanted) : wanted;
}
