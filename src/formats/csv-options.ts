import { type OptionTypes, TEXT } from './option-types.ts';
import type { DelimitedOptions } from './text/delimiter.ts';

export interface CsvOptions extends DelimitedOptions {}

export const CSV_OPTIONS: OptionTypes<Omit<CsvOptions, 'converter'>> = { delimiter: TEXT };
