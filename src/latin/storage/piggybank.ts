import { quote } from '../../errors/quote.ts';
import { BadArgument } from '../../expressions/functions/overload.ts';
import { compileJavaPattern } from '../../expressions/functions/regex/java-pattern.ts';
import { EXCEL_CSV_WORDS, type ExcelCsvOptions } from '../../formats/excel-csv.ts';
import { named } from '../../plan/formats/format-reference.ts';
import type { MultiStorageOptions } from '../../sinks/piggybank/multi-storage.ts';
import { type Refuse, type StorageFunction, withoutArguments } from './storage-function.ts';

const javaPackage = 'org.apache.pig.piggybank.storage';

/** The loaders and storers of Pig's library of contributions that scripts lean on most. */
export const PIGGYBANK_STORAGE: Record<string, StorageFunction> = {
  CSVExcelStorage: {
    javaPackage,
    mostArguments: 4,
    format: ([delimiter, multiline, lineBreaks, header], refuse) =>
      named('CSVExcelStorage', {
        delimiter,
        multiline: oneOf(multiline, EXCEL_CSV_WORDS.multiline, refuse),
        lineBreaks: oneOf(lineBreaks, EXCEL_CSV_WORDS.lineBreaks, refuse),
        header: oneOf(header, EXCEL_CSV_WORDS.header, refuse),
      }),
    argumentsOf({ name, options }) {
      const { delimiter, multiline, lineBreaks, header } = options as ExcelCsvOptions;
      return name === 'CSVExcelStorage' ? those(delimiter, multiline, lineBreaks, header) : undefined;
    },
  },
  CSVLoader: withoutArguments('CSVLoader', javaPackage),
  MultiStorage: {
    javaPackage,
    fewestArguments: 2,
    mostArguments: 5,
    format([parent, keys, compression, delimiter, removesKeys], refuse) {
      if (!/^\s*\d+\s*(,\s*\d+\s*)*$/.test(keys)) {
        refuse(`MultiStorage splits by the positions of fields, such as '0' or '0,2', and not by ${quote(keys)}.`);
      }
      return named('MultiStorage', {
        parent,
        keys: keys.split(',').map(Number),
        compression: oneOf(compression, ['none', 'gz', 'bz2'], refuse),
        delimiter,
        removesKeys: removesKeys === undefined ? undefined : oneOf(removesKeys, ['true', 'false'], refuse) === 'true',
      });
    },
    argumentsOf({ name, options }) {
      const { parent, keys, compression, delimiter, removesKeys } = options as MultiStorageOptions;
      if (name !== 'MultiStorage') return undefined;
      return those(parent, keys?.join(), compression, delimiter, removesKeys?.toString());
    },
  },
  MyRegExLoader: {
    javaPackage,
    fewestArguments: 1,
    mostArguments: 1,
    format([pattern], refuse) {
      try {
        if (compileJavaPattern(pattern).groups.length < 2) refuse('the pattern needs a group for each field: (…).');
      } catch (error) {
        if (error instanceof BadArgument) refuse(error.message);
        throw error;
      }
      return named('MyRegExLoader', { pattern });
    },
    argumentsOf: ({ name, options }) => (name === 'MyRegExLoader' ? Object.values(options) : undefined),
  },
  CombinedLogLoader: withoutArguments('CombinedLogLoader', `${javaPackage}.apachelog`),
  CommonLogLoader: withoutArguments('CommonLogLoader', `${javaPackage}.apachelog`),
};

/** In any case. */
function oneOf(value: string | undefined, words: readonly string[], refuse: Refuse): string | undefined {
  if (value === undefined) return undefined;
  const word = words.find((candidate) => candidate.toLowerCase() === value.toLowerCase());
  return word ?? refuse(`${quote(value)} should be one of ${words.join(', ')}.`);
}

/** Arguments are only ever left out from the end. */
function those(...values: (string | undefined)[]): string[] {
  return values.filter((value) => value !== undefined);
}
