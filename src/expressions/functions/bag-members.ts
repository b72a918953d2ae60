// All the members of all the tuples of a bag, in one run.
import type { Field } from 'apache-arrow';
import { bothValid } from '../../columns/bitmap.ts';
import { type Column, makeColumn, offsetsOf, validityOf } from '../../columns/column.ts';
import { listColumn, ownersOf, sequence } from '../../columns/lists.ts';
import { take } from '../../columns/take.ts';
import { withValidUtf8 } from '../../formats/text/valid-utf8.ts';
import { scalarField } from '../../schema/arrow-fields.ts';
import { bagField, elementOf, isOpenTuple, membersOf, openTupleField } from '../../schema/nested-fields.ts';
import { untyped } from '../cast-field.ts';
import { coerce } from '../coerce.ts';
import { print } from '../convert-scalars.ts';
import type { Evaluator } from '../evaluator.ts';
import { compileLiteral } from '../literal.ts';
import { interleave, orElse } from '../tuple-columns.ts';

const TEXT = scalarField('chararray');

export function compileBagToTuple([bag]: readonly Evaluator[]): Evaluator {
  const field = openTupleField(untyped(membersOf(elementOf(bag.field))));
  const opened = coerce(bag, bagField(field));
  return {
    field,
    evaluate(evaluation) {
      const bags = opened.evaluate(evaluation);
      const [tuples] = bags.children;
      return listColumn(field, offsetsOfMembers(bags, tuples), tuples.children[0], validityOf(bags));
    },
  };
}

export function compileBagToString([bag, given]: readonly Evaluator[]): Evaluator {
  const delimiter = given ?? compileLiteral({ type: 'chararray', text: '_' });
  return {
    field: TEXT,
    evaluate(evaluation) {
      const [bags, delimiters] = [bag.evaluate(evaluation), delimiter.evaluate(evaluation)];
      const tuples = printMembers(bags.children[0], elementOf(bag.field));
      const { offsets, values } = join(tuples.children[0], offsetsOfMembers(bags, tuples), delimiters);
      const validity = bothValid(validityOf(bags), validityOf(delimiters));
      return withValidUtf8(makeColumn(TEXT.type, bags.length, { offsets, values, validity }), TEXT, () =>
        evaluation.warn('invalid-utf8', () => ({ message: 'BagToString: a bytearray is not UTF-8' })),
      );
    },
  };
}

function offsetsOfMembers(bags: Column, openTuples: Column): Int32Array {
  const starts = offsetsOf(openTuples);
  return offsetsOf(bags).map((tuple) => starts[tuple]);
}

/** Open tuples of text, in which a null is spelled out. */
function printMembers(tuples: Column, tuple: Field): Column {
  const offsets = isOpenTuple(tuple) ? offsetsOf(tuples) : undefined;
  const members = membersOf(tuple).map((member, index) => ({
    column: orElse(print(tuples.children[index], member, TEXT), 'null'),
    offsets,
  }));
  return interleave(members, openTupleField(TEXT), tuples.length);
}

/** Puts a delimiter before every text but the first of each row, which leaves each row's bytes side by side. */
function join(texts: Column, runs: Int32Array, delimiters: Column): { offsets: Int32Array; values: Uint8Array } {
  const owners = ownersOf(runs);
  const before = take(
    delimiters,
    sequence(texts.length).map((text) => (text === runs[owners[text]] ? -1 : owners[text])),
  );
  const [pieces] = interleave([{ column: before }, { column: texts }], openTupleField(TEXT), texts.length).children;
  const starts = offsetsOf(pieces);
  return { offsets: runs.map((text) => starts[2 * text]), values: pieces.values };
}
