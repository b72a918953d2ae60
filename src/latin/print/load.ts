import { quote } from '../../errors/quote.ts';
import { picksByName } from '../../plan/bind/declared-columns.ts';
import { type BoundNode, loadOf, schemaOf } from '../../plan/bound-plan.ts';
import { givenToEverySource } from '../../plan/formats/format-options.ts';
import { type FormatReference, named } from '../../plan/formats/format-reference.ts';
import type { Labels, LoadNode } from '../../plan/logical-plan.ts';
import { toArrowSchema, toPigFields } from '../../schema/declared-fields.ts';
import type { PigField } from '../../schema/pig-type.ts';
import { ifKnown } from '../../schema/unknown-schema.ts';
import type { Survey } from '../../sources/csv/survey.ts';
import { printAccessLog } from './access-log.ts';
import { pathsOf } from './bind-load.ts';
import { printCsv } from './csv.ts';
import { parquetClass, requirePigFiles, requirePigForm } from './pig-formats.ts';
import type { Printing } from './printing.ts';
import { quoteString } from './quoting.ts';
import { pigCannot } from './refuse.ts';
import type { Printed } from './script-writer.ts';
import { spellable, spellFields } from './spell-schema.ts';
import { csvDelimiterOf, spellUsing } from './storage.ts';

/** Prints the LOAD itself. Without `declared`, its schema is the one that the plan has found. */
export type Load = (format: FormatReference<object>, declared?: readonly PigField[], labels?: Labels) => Printed;

export async function printLoad(node: LoadNode, printing: Printing): Promise<Printed> {
  const { writer, binding, target } = printing;
  const path = pathsOf(node).join(',');
  const bound = binding.nodeOf(node);
  const load: Load = (format, declared, labels) => {
    const operation = `LOAD ${quoteString(path)}${spellUsing(format, path, writer)}`;
    if (!declared) return writer.assign(operation, bound, labels);
    const fields = spellable(declared, writer.names);
    return writer.assign(`${operation} AS (${spellFields(fields)})`, withFields(bound, fields), labels);
  };

  const { files, format: found, scan } = loadOf(bound);
  if (scan.dataset?.keys.length || givenToEverySource(node).partitions) {
    pigCannot(`read the partitions of ${quote(path)} as columns`, 'Store the rows without partitions first.', node.at);
  }
  if (node.resolver) pigCannot(`ask a resolver for the schema of ${quote(path)}`, 'Declare the schema.', node.at);
  const format = node.using ?? found;
  if (format.kind === 'live') return load(format, node.schema, target);
  requirePigForm(format, 'read', path);
  await requirePigFiles(format, files);
  const fields = toPigFields(ifKnown(schemaOf(bound))?.fields ?? []);
  const delimiter = csvDelimiterOf(format);
  if (delimiter !== undefined) {
    const survey = (found.kind === 'named' && found.detected) as Survey;
    return printCsv({ load, delimiter, survey, fields }, printing);
  }
  switch (format.name) {
    case 'combined':
    case 'common':
      return printAccessLog({ load, name: format.name, fields }, printing);
    case 'parquet': {
      const isInOrder = String(scan.recordSchema.names) === String(fields.map(({ name }) => name));
      if (node.schema && picksByName(loadOf(bound), node.schema) && !isInOrder) {
        pigCannot(`pick the columns of ${quote(path)} by name`, 'Load them all, and then generate those.', node.at);
      }
      const using = ` USING ${parquetClass('Loader', fields)}()`;
      const as = node.schema ? ` AS (${spellFields(spellable(fields, writer.names))})` : '';
      return writer.assign(`LOAD ${quoteString(path)}${using}${as}`, bound, target);
    }
    case 'JsonLoader': {
      if ((format.options as { schema?: string }).schema !== undefined) return load(format, node.schema, target);
      // The schema may have been inferred, which Pig cannot do.
      const schema = spellFields(spellable(fields, writer.names));
      return load(named(format.name, { schema }), node.schema, target);
    }
    default:
      return load(format, node.schema, target);
  }
}

/** Only its schema matters. */
function withFields(bound: BoundNode, fields: readonly PigField[]): BoundNode {
  return { ...loadOf(bound), scan: { recordSchema: toArrowSchema(fields) } };
}
