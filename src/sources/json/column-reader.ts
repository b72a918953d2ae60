import type { Field } from 'apache-arrow';
import { setBit } from '../../columns/bitmap.ts';
import { makeColumn } from '../../columns/column.ts';
import { listColumn } from '../../columns/lists.ts';
import { nullColumn } from '../../columns/take.ts';
import { withUniqueKeys } from '../../columns/unique-keys.ts';
import {
  EVERY_STRANGER,
  JSON_ARRAY,
  JSON_NULL,
  JSON_OBJECT,
  NO_STRANGERS,
  TOKEN_BYTES,
} from '../../kernels/constants.ts';
import { kindOf } from '../../schema/arrow-fields.ts';
import { elementOf, isOpenTuple, membersOf } from '../../schema/nested-fields.ts';
import { isScalar } from '../../schema/pig-type.ts';
import { isPlainList, itemOf } from '../../schema/plain-lists.ts';
import type { RequestedField } from '../source.ts';
import { type Contents, contentsByKey, contentsOf, keepKinds, reportingOwners } from './containers.ts';
import { MemberFinder } from './member-finder.ts';
import { scalarReader } from './read-scalars.ts';
import { type ColumnReader, describeLateKeys, misfitReporter, type Rules } from './rules.ts';
import { kinds, putTokens, type Tape, type Token, type Tokens, viewOf } from './tape.ts';

type Wanted = Omit<RequestedField, 'position'>;

/** Makes JSON values into a column. Members that are not wanted are null, and entries that are not are left out. */
export function columnReader(wanted: Wanted, rules: Rules): ColumnReader {
  const { field } = wanted;
  const kind = kindOf(field);
  if (isScalar(kind)) return scalarReader(field, kind, rules);
  if (kind === 'map') return mapReader(wanted, rules);
  if (kind === 'bag') return listReader(field, kinds(JSON_ARRAY), elementReader(wanted, rules), rules);
  return isOpenTuple(field)
    ? openTupleReader(field, kinds(JSON_ARRAY, JSON_OBJECT), rules)
    : tupleReader(wanted, rules);
}

function listReader(
  field: Field,
  accepted: number,
  readElements: ColumnReader,
  rules: Rules,
  list: (containers: Tokens) => Contents = contentsOf,
): ColumnReader {
  return (given, report) =>
    given.tape.workspace.scoped(() => {
      const { tokens, validity, odd } = keepKinds(given, accepted);
      odd.forEach(misfitReporter(given, field, rules, report));
      const { offsets, values } = list(tokens);
      return listColumn(field, offsets, readElements(values, reportingOwners(offsets, report)), validity);
    });
}

function openTupleReader(field: Field, accepted: number, rules: Rules): ColumnReader {
  return listReader(field, accepted, columnReader({ field: elementOf(field) }, rules), rules);
}

function mapReader({ field, keys }: Wanted, rules: Rules): ColumnReader {
  const entry = elementOf(field);
  const [readKeys, readValues] = membersOf(entry).map((member) => columnReader({ field: member }, rules));
  const readEntries: ColumnReader = (values, report) => {
    const keyTokens = putTokens(
      values.tape,
      viewOf(values).map((value) => value - TOKEN_BYTES),
    );
    return makeColumn(entry.type, values.count, {
      children: [readKeys(keyTokens, report), readValues(values, report)],
    });
  };
  const finder = keys && new MemberFinder(new Map(keys.map((key, index) => [key, index])), [...keys.keys()]);
  const read = listReader(
    field,
    kinds(JSON_OBJECT),
    readEntries,
    rules,
    finder && ((maps) => contentsByKey(maps, finder)),
  );
  return keys ? read : (values, report) => withUniqueKeys(read(values, report), field);
}

/** A bag has no null tuples, and an element that is not an object stands for the only field of its tuple. */
function elementReader({ field: bag, members }: Wanted, rules: Rules): ColumnReader {
  const tuple = elementOf(bag);
  if (isPlainList(bag)) {
    const readItems = columnReader(members?.[0] ?? { field: itemOf(bag) }, rules);
    return (items, report) => makeColumn(tuple.type, items.count, { children: [readItems(items, report)] });
  }
  const read = isOpenTuple(tuple)
    ? openTupleReader(tuple, ~kinds(JSON_NULL), rules)
    : tupleReader({ field: tuple, members }, rules, membersOf(tuple).length === 1);
  return (elements, report) => {
    const { valueOffsets: offsets, children } = read(elements, report);
    return makeColumn(tuple.type, elements.count, { offsets, children });
  };
}

/** Objects are matched by name. Under a type that was asked for, arrays are matched by position. */
function tupleReader({ field, members }: Wanted, rules: Rules, takesBareValues = false): ColumnReader {
  const all = membersOf(field);
  const wanted = members ?? all.map((member, position) => ({ field: member, position }));
  const finder = MemberFinder.ofFields(
    all,
    wanted.map(({ position }) => position),
  );
  const readers = wanted.map((member) =>
    columnReader(member, { ...rules, path: `${rules.path}.${member.field.name}` }),
  );
  return (given, report) =>
    given.tape.workspace.scoped(() => {
      const { tape, count } = given;
      const { tokens, validity, odd } = keepKinds(given, kinds(JSON_OBJECT));
      const { columns, strangers } = finder.find(tokens, rules.isInferred ? EVERY_STRANGER : NO_STRANGERS);
      for (const [index, keys] of strangers)
        report('extra-fields', index, () => describeLateKeys(tape, keys, `${rules.path}.`));
      const misfit = misfitReporter(given, field, rules, report);
      const [givenView, ...views] = [given, ...columns].map(viewOf);
      for (const index of odd) {
        const values = takesBareValues ? [givenView[index]] : elementsOf(tape, givenView[index]);
        if (rules.isInferred || !values || values.length > all.length) {
          misfit(index);
          continue;
        }
        setBit(validity, index);
        for (const [column, view] of views.entries()) view[index] = values[wanted[column].position] ?? 0;
      }
      const read = new Map(wanted.map(({ position }, column) => [position, readers[column](columns[column], report)]));
      const children = all.map((member, position) => read.get(position) ?? nullColumn(member, count));
      return makeColumn(field.type, count, { validity, children });
    });
}

function elementsOf(tape: Tape, array: Token): Token[] | undefined {
  if (tape.kindOf(array) !== JSON_ARRAY) return undefined;
  const elements: Token[] = [];
  for (let token = array + TOKEN_BYTES; token < tape.after(array); token = tape.after(token)) elements.push(token);
  return elements;
}
