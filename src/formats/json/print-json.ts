import type { Field, RecordBatch } from 'apache-arrow';
import { type Column, hasBytes, offsetsOf, validityOf } from '../../columns/column.ts';
import { ownersOf, tuplesOfRows } from '../../columns/lists.ts';
import { columnOfSpans, type Spans, spansOfColumn } from '../../columns/spans.ts';
import { fromValues } from '../../columns/values.ts';
import { QUOTE_ALL, QUOTE_NON_FINITE, QUOTE_NONE } from '../../kernels/constants.ts';
import type { Extent, Workspace } from '../../kernels/workspace.ts';
import { withWorkspace } from '../../kernels/workspace.ts';
import { kindOf, scalarField } from '../../schema/arrow-fields.ts';
import { elementOf, isDynamic, isOpenTuple, mapValueOf, membersOf, tupleOfSchema } from '../../schema/nested-fields.ts';
import { isNumeric } from '../../schema/pig-type.ts';
import { isPlainList, itemOf } from '../../schema/plain-lists.ts';
import { namesForStorers } from '../pig-schema.ts';
import { printByKind, printColumn } from '../text/print-column.ts';
import { withValidUtf8 } from '../text/valid-utf8.ts';
import { type JsonTexts, joinElements, joinMembers } from './join-json.ts';

const TEXT = scalarField('chararray');

/** An object for each row, with some text before and after it. */
export function printObjects(batch: RecordBatch, { before = '', after = '', isPig = false } = {}): Uint8Array {
  return withWorkspace((workspace) => {
    const printer = new JsonPrinter(workspace, isPig);
    const { address, length } = printer.rows(tuplesOfRows(batch), tupleOfSchema(batch.schema), before, after);
    return workspace.get(Uint8Array, address, length);
  });
}

/** Writes columns as JSON. A tuple is an object, and its members without names are `$0` and so on. */
class JsonPrinter {
  readonly #workspace: Workspace;
  readonly #isPig: boolean;

  constructor(workspace: Workspace, isPig: boolean) {
    this.#workspace = workspace;
    this.#isPig = isPig;
  }

  /** Tuples that are not null, end to end, with some text before and after each. */
  rows(tuples: Column, field: Field, before: string, after: string): Extent {
    const [columns, labels] = isOpenTuple(field)
      ? [[this.#print(tuples, field)], ['', '']]
      : [this.#members(tuples, field), this.#labels(field)];
    labels[0] = before + labels[0];
    labels[columns.length] += after;
    return joinMembers({ workspace: this.#workspace, count: tuples.length }, columns, labels).text;
  }

  #print(column: Column, field: Field): JsonTexts {
    const workspace = this.#workspace;
    const kind = kindOf(field);
    const rows = { workspace, count: column.length, validity: validityOf(column) };
    if (isDynamic(field)) return this.#dynamic(column, field);
    if (kind === 'bag') return joinElements(rows, this.#elements(column, field), offsetsOf(column), '[');
    if (kind === 'map') return joinElements(rows, this.#entries(column, field), offsetsOf(column), '{');
    if (isOpenTuple(field)) return joinElements(rows, this.#numbered(column, field), offsetsOf(column), '{');
    if (kind === 'tuple') return joinMembers(rows, this.#members(column, field), this.#labels(field));
    if (kind === 'chararray' || kind === 'bytearray') return this.#strings(column, field);
    const quoting = isNumeric(kind) ? QUOTE_NON_FINITE : kind === 'boolean' ? QUOTE_NONE : QUOTE_ALL;
    return { ...printColumn(workspace, column, field), quoting };
  }

  #members({ children }: Column, tuple: Field): JsonTexts[] {
    return membersOf(tuple).map((member, index) => this.#print(children[index], member));
  }

  #labels(tuple: Field): string[] {
    const members = membersOf(tuple);
    const names = this.#isPig ? namesForStorers(members) : members.map(({ name }) => name);
    const labels = names.map((name, index) => `${index === 0 ? '{' : ','}${JSON.stringify(name)}:`);
    return [...labels, names.length === 0 ? '{}' : '}'];
  }

  #elements({ children: [tuples] }: Column, bag: Field): JsonTexts {
    const isPlain = !this.#isPig && isPlainList(bag);
    return isPlain ? this.#print(tuples.children[0], itemOf(bag)) : this.#print(tuples, elementOf(bag));
  }

  /** JsonStorage writes every value of a map as a string. */
  #entries({ children: [entries] }: Column, map: Field): JsonTexts {
    const [keys, values] = entries.children;
    const printed = this.#isPig ? this.#strings(values, mapValueOf(map)) : this.#print(values, mapValueOf(map));
    return this.#pairs(this.#strings(keys, TEXT), printed);
  }

  #numbered(tuples: Column, field: Field): JsonTexts {
    const offsets = offsetsOf(tuples);
    const positions = ownersOf(offsets).map((row, member) => member - offsets[row]);
    const width = positions.reduce((most, position) => Math.max(most, position + 1), 0);
    const names = Array.from({ length: width }, (_, position) => `$${position}`);
    const chosen = { address: this.#workspace.put(positions), count: positions.length };
    const keys = spansOfColumn(this.#workspace, fromValues(names, TEXT), chosen);
    return this.#pairs({ ...keys, quoting: QUOTE_ALL }, this.#print(tuples.children[0], elementOf(field)));
  }

  #pairs(keys: JsonTexts, values: JsonTexts): JsonTexts {
    return joinMembers({ workspace: this.#workspace, count: keys.count }, [keys, values], ['', ':', '']);
  }

  #dynamic(column: Column, field: Field): JsonTexts {
    const workspace = this.#workspace;
    const spans = printByKind(workspace, column, field, (part): Spans => {
      const rows = { workspace, count: part.column.length };
      return joinMembers(rows, [this.#print(part.column, part.field)], ['', '']);
    });
    return { ...spans, quoting: QUOTE_NONE };
  }

  /** Any values, as PigStorage writes them. JSON has no way to write bytes that are not UTF-8. */
  #strings(column: Column, field: Field): JsonTexts {
    const workspace = this.#workspace;
    const isText = hasBytes(column.type) && !isDynamic(field);
    const bytes = isText ? column : columnOfSpans(printColumn(workspace, column, field), TEXT.type);
    const texts = withValidUtf8(bytes, TEXT, () => {});
    const spans = spansOfColumn(workspace, texts);
    const room = workspace.kernels.measureJsonEscapes(spans.address, spans.count, this.#isPig);
    if (room > 0) workspace.kernels.escapeJsonSpans(spans.address, spans.count, this.#isPig, workspace.allocate(room));
    return { ...spans, quoting: QUOTE_ALL };
  }
}
