import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import type { SourceSpan } from '../../errors/source-span.ts';
import { moduleOf } from '../../expressions/udf/udf.ts';
import { FileInput } from '../../io/file-input.ts';
import { SDK } from '../../io/remote/s3-client.ts';
import { isS3 } from '../../io/remote/urls.ts';
import type { BoundNode } from '../../plan/bound-plan.ts';
import { canTravel, type FormatReference } from '../../plan/formats/format-reference.ts';
import { loadsOf, type PlanNode } from '../../plan/logical-plan.ts';
import { udfsOf } from '../placement.ts';

const STORE_IT = 'Store it in a file that the executors can read, and load that.';
const REGISTER_IT = 'Export it from a module, and register that.';

/** Comes before binding, which would wait for a stream's first bytes. */
export function requireFiles(plans: readonly PlanNode[]): void {
  const load = loadsOf(plans).find(({ location }) => location.kind !== 'paths');
  if (load) refuse('a stream, such as stdin, or data in memory', STORE_IT, load.at);
}

/** The modules that some nodes need. Refuses whatever exists in this process alone. */
export function modulesToShip(nodes: Iterable<BoundNode>): string[] {
  const modules = new Set<string>();
  for (const node of nodes) {
    if (node.kind === 'transform') refuse('a Transform', 'Use a UDF from a module, or a command.', node.at);
    if (node.kind !== 'load') {
      for (const udf of udfsOf(node)) modules.add(moduleOf(udf) ?? refuse('a closure', REGISTER_IT, node.at));
      continue;
    }
    const { files, format, location, at } = node;
    const stream = files.find((file) => !(file instanceof FileInput));
    if (stream) refuse(`${quote(stream.name)}, which can be read only as a stream,`, STORE_IT, at);
    if (!canTravel(format)) refuse(`the source object of ${quote(location)}`, REGISTER_IT, at);
    const paths = (files as FileInput[]).map(({ facts }) => facts.path);
    for (const module of [...modulesOfFormat(format), ...paths.flatMap(modulesOfPath)]) modules.add(module);
  }
  return [...modules];
}

export function modulesOfFormat(format: FormatReference<unknown>): string[] {
  return format.kind === 'live' && format.madeBy ? [format.madeBy.module] : [];
}

export function modulesOfPath(path: string): string[] {
  return isS3(path) ? [SDK] : [];
}

function refuse(what: string, advice: string, at: SourceSpan | undefined): never {
  throw new PigpipeError('UNSUPPORTED', `${what} cannot be sent to Spark. ${advice}`, { at });
}
