// An array of plain values is a bag of one-field tuples to Pig. It is marked, so that it can leave as it came.
import { Field, List } from 'apache-arrow';
import { renamed } from './arrow-fields.ts';
import { elementOf, membersOf, tupleField } from './nested-fields.ts';

const MARK = 'pigpipe.plain-list';

export function plainListField(item: Field): Field {
  const { name, type, metadata } = renamed(tupleField([renamed(item, 'item', 0)]), undefined, 0);
  return new Field('', new List(new Field(name, type, true, new Map([...metadata, [MARK, 'true']]))), true);
}

export function isPlainList(bag: Field): boolean {
  return elementOf(bag).metadata.has(MARK) && membersOf(elementOf(bag)).length === 1;
}

export function itemOf(plainList: Field): Field {
  return membersOf(elementOf(plainList))[0];
}
