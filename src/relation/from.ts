import type { RecordBatch, Table } from 'apache-arrow';
import { live } from '../plan/live.ts';
import { type ObjectData, ObjectInput } from '../sources/objects/object-input.ts';
import { objectSource } from '../sources/objects/object-source.ts';
import { checkOptions } from './arguments.ts';
import type { Columns, ColumnsOfObject, Settled } from './column-types.ts';
import { type DeclaredSchema, optionalFieldsOf, type SchemaOf } from './declared-types.ts';
import { Relation } from './relation.ts';

type Items<Item> = Iterable<Item> | AsyncIterable<Item> | ReadableStream<Item>;
type ArrowData = Table | RecordBatch;

type InferredColumns<Item> = unknown extends Item
  ? Columns
  : [Item] extends [ArrowData | readonly unknown[]]
    ? Columns
    : Settled<ColumnsOfObject<Item>>;

/** A relation over objects, or over Arrow data. A stream or a generator can be read once. */
export function from<const Declared extends DeclaredSchema>(
  data: ObjectData,
  options: { readonly schema: Declared },
): Relation<SchemaOf<Declared>>;
export function from<C extends Columns = Columns>(data: ArrowData | Items<ArrowData>): Relation<C>;
export function from<Item extends object>(data: Items<Item>): Relation<InferredColumns<Item>>;
export function from(data: ObjectData, options: { readonly schema?: DeclaredSchema } = {}): unknown {
  checkOptions('from', options, ['schema']);
  return new Relation({
    kind: 'load',
    inputs: [],
    location: live(new ObjectInput(data, 'rows')),
    using: live(objectSource),
    schema: optionalFieldsOf(options.schema),
  });
}
