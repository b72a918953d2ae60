import { type Field, Schema } from 'apache-arrow';
import { renamed, scalarField } from '../../schema/arrow-fields.ts';
import { bagField, dynamicField, mapField, tupleField } from '../../schema/nested-fields.ts';
import { isScalar, type Kind } from '../../schema/pig-type.ts';
import { plainListField } from '../../schema/plain-lists.ts';
import { isRecord, kindOfValue } from './kind-of-value.ts';
import { shown, WrongValue } from './wrong-value.ts';

/** Kinds that the second of each pair can stand for without a loss. */
const WIDER = new Set(['int double', 'int long', 'int biginteger', 'long biginteger']);

/** What has been seen of the values at one place in the rows. */
export class Shape {
  readonly #path: readonly string[];
  #kind: Kind | undefined;
  /** Of a tuple. */
  readonly #members = new Map<string, Shape>();
  /** Of a bag, or the values of a map. */
  #element: Shape | undefined;
  /** Set for the values of a map, which need not agree. */
  readonly #mayVary: boolean;
  #varies = false;

  constructor(path: readonly string[] = [], mayVary = false) {
    this.#path = path;
    this.#mayVary = mayVary;
  }

  /** A row, which as an array has fields without names. */
  addRow(row: object): void {
    this.add(Array.isArray(row) ? Object.fromEntries(row.map((value, position) => [`$${position}`, value])) : row);
  }

  add(value: unknown): void {
    if (value === null || value === undefined || this.#varies) return;
    const kind = kindOfValue(value, this.#path);
    if (kind !== this.#kind) this.#widen(kind, value);
    if (isScalar(kind) || this.#varies) return;
    if (isRecord(value)) {
      for (const key of Object.keys(value)) this.#member(key).add(value[key]);
    } else {
      this.#element ??= new Shape([...this.#path, kind === 'bag' ? 'item' : 'value'], this.#mayVary || kind === 'map');
      for (const element of (value as unknown[] | Map<string, unknown>).values()) this.#element.add(element);
    }
  }

  /** The shape of rows. */
  schema(): Schema {
    const nameOfKey = (key: string, position: number): string | undefined => (key === `$${position}` ? undefined : key);
    return new Schema(
      [...this.#members].map(([key, member], position) => renamed(member.#field(), nameOfKey(key, position), position)),
    );
  }

  #member(key: string): Shape {
    const member = this.#members.get(key) ?? new Shape([...this.#path, key], this.#mayVary);
    this.#members.set(key, member);
    return member;
  }

  #widen(kind: Kind, value: unknown): void {
    if (this.#kind === undefined || WIDER.has(`${this.#kind} ${kind}`)) this.#kind = kind;
    else if (WIDER.has(`${kind} ${this.#kind}`)) return;
    else if (this.#mayVary) this.#varies = true;
    else throw new WrongValue(this.#path, `is ${shown(value)}, but was of the type ${this.#kind} before.`);
  }

  /** What was null throughout is a chararray, and an object that never had a key is a map. */
  #field(): Field {
    if (this.#varies) return dynamicField();
    const element = this.#element as Shape;
    switch (this.#kind) {
      case 'tuple':
        return this.#members.size > 0 ? tupleField(this.schema().fields) : mapField(dynamicField());
      case 'map':
        return mapField(element.#kind ? element.#field() : dynamicField());
      case 'bag':
        return element.#bagOfThese();
      default:
        return scalarField(this.#kind ?? 'chararray');
    }
  }

  #bagOfThese(): Field {
    const areTuples = this.#members.size > 0 && !this.#varies;
    return areTuples ? bagField(this.#field()) : plainListField(this.#field());
  }
}
