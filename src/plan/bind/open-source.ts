import type { Schema } from 'apache-arrow';
import { fieldsOfTypes } from '../../formats/column-types.ts';
import type { Input } from '../../io/input.ts';
import { shownList } from '../../io/locations.ts';
import { withRandomAccess } from '../../io/spool.ts';
import { unlessAborted } from '../../io/waiting.ts';
import { toArrowSchema, toPigFields } from '../../schema/declared-fields.ts';
import type { PigField } from '../../schema/pig-type.ts';
import type { Dataset } from '../../sources/dataset/dataset.ts';
import { findDataset } from '../../sources/dataset/find-dataset.ts';
import { type Choice, type PartitionOptions, Partitions } from '../../sources/dataset/partitions.ts';
import { ObjectInput } from '../../sources/objects/object-input.ts';
import { objectSource } from '../../sources/objects/object-source.ts';
import type { Source } from '../../sources/source.ts';
import { chooseFormat } from '../formats/choose-format.ts';
import { givenToEverySource } from '../formats/format-options.ts';
import { type FormatReference, isPigsOwn, sourceOf } from '../formats/format-reference.ts';
import { live } from '../live.ts';
import type { LoadNode } from '../logical-plan.ts';
import type { BindContext } from './load.ts';

export interface OpenSource {
  readonly format: FormatReference<Source>;
  readonly source: Source;
  /** The inputs, as the source can read them. */
  readonly files: readonly Input[];
  readonly schema: Schema | undefined;
  readonly dataset?: Dataset;
}

/** Picks the source of a load, and asks it for the schema. It never hears of the columns that directories give. */
export async function openSource(
  node: LoadNode,
  inputs: readonly Input[],
  fields: readonly PigField[] | undefined,
  context: BindContext,
): Promise<OpenSource> {
  const paths = node.location.kind === 'paths' ? node.location.paths.map(shownList) : [];
  const { partitions: asked } = givenToEverySource(node);
  const storedIn = ({ keys }: Partitions): Schema | undefined =>
    fields && toArrowSchema(fields.filter(({ name = '' }) => !keys.includes(name)));
  let partitions = new Partitions(inputs, paths, choiceOf(asked, fields));
  const format =
    inputs[0] instanceof ObjectInput ? live(objectSource) : await chooseFormat(node, inputs, storedIn(partitions));
  if (asked === undefined && isPigsOwn(format)) partitions = new Partitions(inputs, paths, { reads: 'never' });
  const source = sourceOf(format);
  const files = source.needsRandomAccess ? await withRandomAccess(inputs, context) : inputs;
  const { signal } = context;
  const finding = findDataset(source, { inputs: files, paths, declared: storedIn(partitions), partitions, signal });
  // A user's source may take no notice of an abort.
  const found = await (signal && format.kind === 'live' ? unlessAborted(finding, signal) : finding);
  return { format, source, files, ...found };
}

function choiceOf(asked: PartitionOptions['partitions'], declared: readonly PigField[] | undefined): Choice {
  if (asked === undefined) return { reads: 'below', declared };
  if (typeof asked === 'boolean') return { reads: asked ? 'always' : 'never', declared };
  return { reads: 'always', declared, types: toPigFields([...fieldsOfTypes(asked).values()]) };
}
