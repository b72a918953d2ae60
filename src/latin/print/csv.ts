// CSVExcelStorage splits the records. Headers and nulls, which it treats differently, take a FILTER and a FOREACH.
import { quote } from '../../errors/quote.ts';
import { type Expression, fieldNode, type GenerateItem } from '../../expressions/expression.ts';
import type { Input } from '../../io/input.ts';
import { toArrowSchema } from '../../schema/declared-fields.ts';
import type { PigField } from '../../schema/pig-type.ts';
import { headerLayout, type Layout } from '../../sources/csv/header.ts';
import { firstLineOf } from '../../sources/text/first-line.ts';
import { printForeach } from './foreach.ts';
import { call, cast, literal } from './literals.ts';
import type { Load } from './load.ts';
import type { Printing } from './printing.ts';
import { pigCannot } from './refuse.ts';
import type { Printed } from './script-writer.ts';
import { excelCsv } from './storage.ts';

interface CsvInput {
  readonly load: Load;
  readonly delimiter: string;
  readonly files: readonly Input[];
  readonly fields: readonly PigField[];
}

export async function printCsv(csv: CsvInput, { writer, target }: Printing): Promise<Printed> {
  const { load, delimiter, fields } = csv;
  const { positions } = await layoutOf(csv);
  const cells = Array.from({ length: Math.max(...positions) + 1 }, (_, position): PigField => {
    const { name, type } = fields[positions.indexOf(position)] ?? {};
    return { name, type: { kind: type?.kind === 'chararray' ? 'chararray' : 'bytearray' } };
  });
  const records = load(excelCsv(delimiter), cells);
  const textAt = (position: number): Expression =>
    cells[position].type.kind === 'chararray' ? fieldNode(position) : cast(fieldNode(position), 'chararray');

  const differences = fields.map(({ name = '' }, index) =>
    compare('!=', call('LOWER', call('TRIM', textAt(positions[index]))), name.toLowerCase()),
  );
  const rows = writer.step({ kind: 'filter', condition: { kind: 'or', operands: differences } }, [records]);
  const items = fields.map(({ type }, index): GenerateItem => {
    const cell = fieldNode(positions[index]);
    const value: Expression = type.kind === 'chararray' ? cell : { kind: 'cast', type, operands: [cell] };
    const isEmpty = compare('==', textAt(positions[index]), '');
    return { expression: { kind: 'conditional', operands: [isEmpty, literal('bytearray', null), value] } };
  });
  return printForeach(writer, rows, items, target);
}

function compare(operator: '==' | '!=', value: Expression, text: string): Expression {
  return { kind: 'comparison', operator, operands: [value, literal('chararray', text)] };
}

/** Files that are not here are taken to have their columns in the schema's order. */
async function layoutOf({ delimiter, files, fields }: CsvInput): Promise<Pick<Layout, 'positions'>> {
  const [schema, inOrder] = [toArrowSchema(fields), { positions: [...fields.keys()] }];
  let common: Pick<Layout, 'positions'> | undefined;
  for (const file of files) {
    const line = (await firstLineOf(file)).toString();
    if (line === '') continue;
    const layout = headerLayout(line, delimiter, schema) ?? inOrder;
    common ??= layout;
    if (String(layout.positions) !== String(common.positions)) {
      pigCannot(`match the columns of ${quote(file.name)} by name`, 'Load it apart from the files before it.');
    }
  }
  return common ?? inOrder;
}
