import { type RecordBatch, Schema } from 'apache-arrow';
import { fieldsOfTypes } from '../../formats/column-types.ts';
import { utf8Converter } from '../../formats/text/converter.ts';
import { delimiterBytes } from '../../formats/text/delimiter.ts';
import { DecodedInput } from '../../io/decoded-input.ts';
import type { Input } from '../../io/input.ts';
import { renamed } from '../../schema/arrow-fields.ts';
import { textSchema } from '../../schema/declared-fields.ts';
import type { ReadContext, ReadRequest, Source, Split } from '../source.ts';
import { byteRanges } from '../text/byte-ranges.ts';
import { patternReader } from '../text/date-format.ts';
import { readLines } from '../text/read-lines.ts';
import { csvFormat } from './csv-format.ts';
import { BLANK_ROW_SKIPPED } from './doubts.ts';
import { inferredField } from './inferred-kinds.ts';
import { type Survey, type SurveyOptions, surveyCsv } from './survey.ts';

/** RFC 4180, and what people and spreadsheets make of it. `planned` is the survey of a job's inputs, if it has one. */
export function csvSource(options: SurveyOptions, planned?: Survey): Source {
  // These refuse a bad option before any input is opened.
  delimiterBytes(options.delimiter ?? ',', { quoting: true });
  if (options.dateFormat !== undefined) patternReader(options.dateFormat);
  const types = fieldsOfTypes(options.types);
  // For a source that a user holds, whose plan has no place for a survey. Each input belongs to one run.
  const surveys = new WeakMap<Input, Survey>();
  const stored = (input: Input): Input => (input instanceof DecodedInput ? input.encoded : input);
  return {
    converter: options.converter ?? utf8Converter,
    async determineSchema(inputs, declared) {
      const survey = planned ?? (await surveyCsv(inputs, options, declared));
      for (const input of inputs) surveys.set(stored(input), survey);
      if (declared) return textSchema(declared);
      const fields = survey.columns.map(({ name, kind = 'chararray' }, position) =>
        renamed(types.get(name) ?? inferredField(kind), name === `$${position}` ? undefined : name, position),
      );
      return fields.length > 0 ? new Schema(fields) : undefined;
    },
    fieldsToRead: () => ({ filters: true }),
    splits: byteRanges,
    splitsStream: () => true,
    async *read(split, request, context) {
      const { input } = split;
      if (!request.schema) return;
      const survey =
        planned ??
        surveys.get(stored(input)) ??
        (await surveyCsv([input], { ...options, types: undefined }, request.schema));
      yield* readSplit(split, request, context, survey, options);
    },
  };
}

function readSplit(
  split: Split,
  request: ReadRequest,
  context: ReadContext,
  survey: Survey,
  options: SurveyOptions,
): AsyncGenerator<RecordBatch> {
  const file = survey.files[split.input.name];
  const doubt = (message: string): void => context.warn('doubtful-guess', () => ({ message }));
  const wanted = [request.fields ?? [], ...request.filters.map(({ fields }) => fields)].flat();
  for (const { message, column } of split.start === 0 ? file.doubts : []) {
    if (column === undefined || wanted.some(({ position }) => position === column)) doubt(message);
  }
  return readLines(split, request, context, async (lines) => {
    while ((await lines.next()) && lines.offset < file.start) (await lines.peekLine())?.skip();
    return csvFormat(file, survey, options, () => options.blankRows ?? doubt(BLANK_ROW_SKIPPED));
  });
}
