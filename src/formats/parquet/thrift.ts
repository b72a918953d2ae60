// Thrift structures as plain objects, read and written by a description of their fields.
import { Damage, requireSound } from './damage.ts';
import { LONG_LIST, ThriftReader, WIRE } from './thrift-reader.ts';

export interface Layout<Value> {
  readonly type: number;
  read(reader: ThriftReader, type: number): Value;
  write(bytes: number[], value: Value): void;
}

export type ValueOf<Described> = Described extends Layout<infer Value> ? Value : never;

type Fields = Record<string, readonly [id: number, layout: Layout<unknown>]>;
type Values<Described extends Fields> = { readonly [Name in keyof Described]: ValueOf<Described[Name][1]> };

function integer(type: number): Layout<number> {
  return { type, read: (reader) => reader.integer(), write: appendInteger };
}

export const i32: Layout<number> = integer(WIRE.i32);
export const i64: Layout<number> = integer(WIRE.i64);
export const i8: Layout<number> = {
  type: WIRE.i8,
  read: (reader) => reader.byte(),
  write: (bytes, value) => bytes.push(value),
};
export const bool: Layout<boolean> = { type: WIRE.true, read: (_, type) => type === WIRE.true, write() {} };

export const binary: Layout<Uint8Array> = {
  type: WIRE.binary,
  read: (reader) => reader.binary(),
  write(bytes, value) {
    appendVarint(bytes, value.length);
    for (const byte of value) bytes.push(byte);
  },
};

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export const string: Layout<string> = {
  type: WIRE.binary,
  read: (reader) => decoder.decode(reader.binary()),
  write: (bytes, value) => binary.write(bytes, Buffer.from(value)),
};

export function list<Element>(element: Layout<Element>): Layout<readonly Element[]> {
  return {
    type: WIRE.list,
    read(reader) {
      const { size, type } = reader.listHeader();
      requireSound(size === 0 || agrees(type, element.type), 'metadata of the wrong type');
      const elements: Element[] = [];
      while (elements.length < size) elements.push(element.read(reader, type));
      return elements;
    },
    write(bytes, elements) {
      bytes.push((Math.min(elements.length, LONG_LIST) << 4) | element.type);
      if (elements.length >= LONG_LIST) appendVarint(bytes, elements.length);
      for (const value of elements) element.write(bytes, value);
    },
  };
}

/** A union is a struct of which one field is there. Fields that are not described are skipped. */
export function struct<Required extends Fields, Optional extends Fields = Record<never, never>>(
  required: Required,
  optional?: Optional,
): Layout<Values<Required> & Partial<Values<Optional>>> {
  const byId: ({ name: string; layout: Layout<unknown> } | undefined)[] = [];
  for (const [name, [id, layout]] of Object.entries({ ...required, ...optional })) byId[id] = { name, layout };
  const requiredNames = Object.keys(required);
  return {
    type: WIRE.struct,
    read(reader) {
      const values: Record<string, unknown> = {};
      reader.fields((id, type) => {
        const field = byId[id];
        if (field && agrees(type, field.layout.type)) values[field.name] = field.layout.read(reader, type);
        else reader.skip(type);
      });
      for (const name of requiredNames) if (values[name] === undefined) throw new Damage(`metadata without ${name}`);
      return values as Values<Required> & Partial<Values<Optional>>;
    },
    write(bytes, values) {
      for (let id = 1, previous = 0; id < byId.length; id++) {
        const field = byId[id];
        const value: unknown = field && values[field.name];
        if (!field || value === undefined) continue;
        const type = value === false ? WIRE.false : field.layout.type;
        bytes.push(id - previous > 15 ? type : ((id - previous) << 4) | type);
        if (id - previous > 15) appendInteger(bytes, id);
        field.layout.write(bytes, value);
        previous = id;
      }
      bytes.push(0);
    },
  };
}

export function deserialize<Value>(layout: Layout<Value>, bytes: Uint8Array): { value: Value; length: number } {
  const reader = new ThriftReader(bytes);
  return { value: layout.read(reader, layout.type), length: reader.position };
}

export function serialize<Value>(layout: Layout<Value>, value: Value): Uint8Array {
  const bytes: number[] = [];
  layout.write(bytes, value);
  return Uint8Array.from(bytes);
}

export function appendVarint(bytes: number[], value: number): void {
  let rest = value;
  for (; rest >= 0x80; rest = Math.floor(rest / 0x80)) bytes.push((rest % 0x80) | 0x80);
  bytes.push(rest);
}

function appendInteger(bytes: number[], value: number): void {
  appendVarint(bytes, value < 0 ? -2 * value - 1 : 2 * value);
}

/** The integers differ only in range, and not every writer picks the right one. */
function agrees(found: number, wanted: number): boolean {
  if (wanted === WIRE.i32 || wanted === WIRE.i64) return found >= WIRE.i16 && found <= WIRE.i64;
  return found === wanted || (wanted === WIRE.true && found === WIRE.false);
}
