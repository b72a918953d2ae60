// Scripts read their own output back by such names as out/part-r-* and out/*.gz.
import type { ActionOf } from '../latin/actions.ts';
import type { PlanNode } from '../plan/logical-plan.ts';
import type { PartFile } from '../runtime/write-files.ts';

const EXTENSIONS_OF_CODECS = new Map([
  ['org.apache.hadoop.io.compress.GzipCodec', '.gz'],
  ['org.apache.hadoop.io.compress.BZip2Codec', '.bz2'],
]);

/** The file that Pig would put in a STORE's directory. */
export function partFileOf(
  { plan, format }: ActionOf<'store'>,
  properties: Readonly<Record<string, string>>,
): PartFile {
  const isPigStorage = format.kind === 'named' && format.name === 'pig';
  const compresses = isPigStorage && properties['output.compression.enabled'] === 'true';
  return {
    stem: endsInReducer(plan) ? 'part-r-00000' : 'part-m-00000',
    compression: compresses ? EXTENSIONS_OF_CODECS.get(properties['output.compression.codec']) : undefined,
  };
}

function endsInReducer(plan: PlanNode): boolean {
  let node = plan;
  while (staysInTask(node)) node = node.inputs[0];
  return !['load', 'union', 'rank'].includes(node.kind) && !('using' in node && isMapSide(node.using));
}

function staysInTask(node: PlanNode): boolean {
  if (node.kind === 'join') return node.using === 'replicated';
  return ['filter', 'foreach', 'extend', 'rename', 'sample', 'assert', 'stream', 'transform'].includes(node.kind);
}

function isMapSide(strategy: unknown): boolean {
  return strategy === 'merge' || strategy === 'collected';
}
