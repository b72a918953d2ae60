import { reserving } from '../../memory/reservation.ts';
import { bytesOfTable } from '../../records/record-table.ts';
import { addAll, grouped, sorted } from '../groups/grouped.ts';
import { splitGroups } from '../groups/split-groups.ts';
import { type KeyedInput, keyedInput } from '../keyed-input.ts';
import { arenaFor, type Flow, type Operator, type OperatorContext } from '../operator.ts';
import { Sorter } from '../spill/sorter.ts';
import type { StepOf } from '../steps.ts';
import { hashJoin } from './hash-join.ts';
import { joinGroups } from './join-groups.ts';
import { OpenGroup } from './open-group.ts';
import { joinedSchema, type Pairing } from './pairing.ts';

type Step = StepOf<'join'>;

/** Reads the side that looks smaller first. If it fits, it is hashed; otherwise both sides are sorted. */
export const join: Operator<Step> = {
  schema: ({ sides, only }, inputs) =>
    only
      ? inputs[0]
      : joinedSchema(
          inputs,
          sides.map(({ prefix }) => prefix),
        ),
  run: (step, flows, context) =>
    reserving(context.memory, async function* (reservation) {
      const pairing = pairingOf(step, flows, context);
      const [held, streamed] = (pairing.holdsFirst ? [0, 1] : [1, 0]).map((side, input): KeyedInput => {
        const keys = step.sides[side].keys.map((expression) => ({ expression }));
        return keyedInput(flows[side], { keys, input, dropsValues: side === 1 && Boolean(step.only) }, context.warn);
      });
      const open = new OpenGroup(pairing, { held: held.schema, streamed: streamed.schema }, reservation);
      if (step.using === 'merge')
        return yield* joinGroups(grouped([held, streamed], 'merge', reservation, context), pairing, open);

      const sorter = new Sorter(reservation, context);
      await addAll(held, sorter);
      if (!sorter.hasSpilled && reservation.fits(bytesOfTable(sorter.log.count))) {
        return yield* hashJoin(
          { log: sorter.log, schema: held.schema },
          streamed,
          pairing,
          reservation,
          context.signal,
        );
      }
      const layouts = [held, streamed];
      yield* joinGroups(splitGroups(sorted([streamed], sorter), { layouts }, reservation, context), pairing, open);
    }),
};

function pairingOf(step: Step, flows: readonly Flow[], context: OperatorContext): Pairing {
  const { sides, using, only } = step;
  const holdsFirst = !using && !only && isSmaller(flows[0], flows[1]);
  const [held, streamed] = holdsFirst ? sides : sides.toReversed();
  return {
    schema: join.schema(
      step,
      flows.map(({ schema }) => schema),
    ),
    holdsFirst,
    keepsStreamed: only ? only === 'unmatched' : Boolean(streamed.outer),
    keepsHeld: !only && Boolean(held.outer),
    only,
    batchRows: context.batchRows,
    arena: arenaFor(context),
  };
}

export function isSmaller({ sourceBytes = Number.POSITIVE_INFINITY }: Flow, other: Flow): boolean {
  return sourceBytes < (other.sourceBytes ?? Number.POSITIVE_INFINITY);
}
