// A script may be meant for other machines, so an input is looked at only if it is a file here.

import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { FileInput } from '../../io/file-input.ts';
import { listInputs } from '../../io/list-inputs.ts';
import { shownList, splitList } from '../../io/locations.ts';
import { isRemote } from '../../io/remote/urls.ts';
import { bindInputs } from '../../plan/bind/load.ts';
import { type BoundNode, schemaOf } from '../../plan/bound-plan.ts';
import type { PigStorageOptions } from '../../plan/formats/built-in-formats.ts';
import { formatOfName } from '../../plan/formats/detect-format.ts';
import { withOptions } from '../../plan/formats/format-options.ts';
import { type NamedFormat, named } from '../../plan/formats/format-reference.ts';
import type { LoadNode } from '../../plan/logical-plan.ts';
import { ifKnown } from '../../schema/unknown-schema.ts';
import { pigCannot } from './refuse.ts';
import { requireJavaClass } from './storage.ts';

/** The formats whose files say what the schema is, unless the job does. */
const SELF_DESCRIBING = ['json', 'jsonl', 'JsonLoader', 'bin', 'parquet'];

export function pathsOf({ location, at }: LoadNode): readonly string[] {
  if (location.kind === 'paths') return location.paths;
  return pigCannot('read a stream or rows in memory, as of input() or from()', 'Store them, and load the file.', at);
}

export async function bindLoadToPrint(node: LoadNode): Promise<BoundNode> {
  const paths = pathsOf(node);
  if (node.using?.kind === 'live') {
    requireJavaClass(node.using, paths.join(','));
    return bindInputs(node, [], {});
  }
  const files = await filesAt(paths);
  for (const path of paths) requirePigPath(path, files);
  const heads = node.using ? [] : await Promise.all(files.slice(0, 1).map((file) => file.head()));
  const isEmpty = files.length === 1 && heads[0]?.length === 0;
  if (files.length > 0 && !isEmpty) return bindInputs(node, files, {});
  return bindAbsent(
    node,
    node.using ?? withOptions(formatOfName(paths[0] ?? '') ?? named('pig'), node.options, 'source'),
  );
}

/** A path that means one thing here and another to Hadoop. */
function requirePigPath(path: string, files: readonly FileInput[]): void {
  if (path.includes('**')) pigCannot(`match ${quote(path)}`, 'Write a * for each level, or name the directory.');
  if (/[,*?[{\\]/.test(path) && files.some(({ name }) => name === path)) {
    pigCannot(`take ${quote(path)} for the name of a file`, 'Rename it, without commas or the characters of a glob.');
  }
}

async function filesAt(paths: readonly string[]): Promise<FileInput[]> {
  const files: FileInput[] = [];
  for (const path of paths.filter((list) => !splitList(list).some(isRemote))) {
    const inputs = await listInputs([path]).catch((error) => {
      if (error instanceof PigpipeError && ['INPUT_NOT_FOUND', 'UNSUPPORTED'].includes(error.code)) return [];
      throw error;
    });
    for (const input of inputs) if (input instanceof FileInput) files.push(input);
  }
  return files;
}

async function bindAbsent(node: LoadNode, format: NamedFormat): Promise<BoundNode> {
  const hasStoredSchema = (format.options as PigStorageOptions).schema === true;
  const needsData = !node.schema && (hasStoredSchema || SELF_DESCRIBING.includes(format.name));
  const using = hasStoredSchema ? named(format.name, { ...format.options, schema: false }) : format;
  const binding = bindInputs({ ...node, using, location: { kind: 'paths', paths: [] } }, [], {});
  const bound = await (needsData ? binding.catch(() => undefined) : binding);
  if (bound && (!needsData || ifKnown(schemaOf(bound))?.fields.length)) return bound;
  const message = `${quote(pathsOf(node).map(shownList).join(','))} is not here to give its schema. Declare one.`;
  throw new PigpipeError('INPUT_NOT_FOUND', message, { at: node.at });
}
