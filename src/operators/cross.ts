import { reserving } from '../memory/reservation.ts';
import { isSmaller } from './join/join.ts';
import { OpenGroup } from './join/open-group.ts';
import { joinedSchema } from './join/pairing.ts';
import type { Operator } from './operator.ts';
import type { StepOf } from './steps.ts';

/** A join in which all rows are one group. */
export const cross: Operator<StepOf<'cross'>> = {
  schema: ({ prefixes }, inputs) => joinedSchema(inputs, prefixes),
  run: (step, [first, second], { memory, batchRows }) =>
    reserving(memory, async function* (reservation) {
      const holdsFirst = isSmaller(first, second);
      const [held, streamed] = holdsFirst ? [first, second] : [second, first];
      const schema = cross.schema(step, [first.schema, second.schema]);
      const pairing = { schema, holdsFirst, keepsStreamed: false, keepsHeld: false, batchRows };
      const all = new OpenGroup(pairing, { held: held.schema, streamed: streamed.schema }, reservation);
      for await (const batch of held.batches) await all.hold(batch);
      for await (const batch of streamed.batches) yield* all.stream(batch);
    }),
};
