// CSVExcelStorage splits the records. Headers and nulls, which it treats differently, take a FILTER and a FOREACH.
import { quote } from '../../errors/quote.ts';
import { type Expression, fieldNode, type GenerateItem } from '../../expressions/expression.ts';
import type { PigField } from '../../schema/pig-type.ts';
import type { Spelling } from '../../sources/csv/spellings/spelling.ts';
import type { CsvFile, Survey } from '../../sources/csv/survey.ts';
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
  readonly survey: Survey;
  readonly fields: readonly PigField[];
}

export function printCsv(csv: CsvInput, { writer, target }: Printing): Printed {
  const { load, fields } = csv;
  const { delimiter, header, positions } = layoutOf(csv);
  const cells = Array.from({ length: Math.max(...positions) + 1 }, (_, position): PigField => {
    const { name, type } = fields[positions.indexOf(position)] ?? {};
    return { name, type: { kind: type?.kind === 'chararray' ? 'chararray' : 'bytearray' } };
  });
  const records = load(excelCsv(delimiter), cells);
  const textAt = (position: number): Expression =>
    cells[position].type.kind === 'chararray' ? fieldNode(position) : cast(fieldNode(position), 'chararray');

  const differences = fields.map(({ name = '' }, index) =>
    compare(
      '!=',
      call('LOWER', call('TRIM', textAt(positions[index]))),
      (header?.[positions[index]] ?? name).trim().toLowerCase(),
    ),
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
function layoutOf({ delimiter, survey, fields }: CsvInput): Pick<CsvFile, 'delimiter' | 'header' | 'positions'> {
  const files = Object.entries(survey.files).filter(([, { isEmpty }]) => !isEmpty);
  const [, first] = files.find(([, { header }]) => header) ?? files[0] ?? [];
  const layout = ({ delimiter, positions }: CsvFile): string => `${delimiter} ${positions}`;
  const namesOf = ({ header, positions }: CsvFile): string => String(positions.map((at) => header?.[at])).toLowerCase();
  for (const [name, file] of files) {
    const isPlain = ({ decimal, order }: Spelling): boolean => decimal !== ',' && !order;
    if (file.linesAbove > 0 || !file.spellings.every(isPlain)) {
      pigCannot(`read the title, numbers or dates of ${quote(name)}`, 'Convert it to plain CSV first.');
    }
    if (
      file.positions.includes(-1) ||
      layout(file) !== layout(first) ||
      (file.header && namesOf(file) !== namesOf(first))
    ) {
      pigCannot(`match the columns of ${quote(name)} by name`, 'Load it apart from the files before it.');
    }
  }
  return first ?? { delimiter, header: undefined, positions: [...fields.keys()] };
}
