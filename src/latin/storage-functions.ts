import { didYouMean } from '../errors/did-you-mean.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import { formatOfName } from '../plan/formats/detect-format.ts';
import { type NamedFormat, named } from '../plan/formats/format-reference.ts';
import type { FormatCall } from './syntax.ts';

type Refuse = (message: string) => never;

interface StorageFunction {
  readonly mostArguments: number;
  format(values: readonly string[], refuse: Refuse): NamedFormat;
}

/** What may follow USING. */
const STORAGE_FUNCTIONS = new Map<string, StorageFunction>([
  [
    'PigStorage',
    {
      mostArguments: 2,
      format: ([delimiter, flags], refuse) =>
        flags?.trim() ? refuse("PigStorage's options are not supported.") : named('pig', { delimiter }),
    },
  ],
  ['Csv', { mostArguments: 1, format: ([delimiter]) => named('csv', { delimiter }) }],
  [
    'Log',
    {
      mostArguments: 1,
      format: ([name = 'combined'], refuse) =>
        name === 'combined' || name === 'common' ? named(name) : refuse("Log takes 'combined' or 'common'."),
    },
  ],
  ['ParquetStorer', { mostArguments: 0, format: () => named('parquet') }],
]);

const PACKAGE = /^org\.apache\.(pig\.builtin|parquet\.pig)\./;
const NEVER_PIG_STORAGE = ['parquet', 'arrow', 'arrows'];

/** Without USING, a path is PigStorage, as in Pig, unless it is named as Parquet or Arrow. */
export function formatInScript(path: string, call: FormatCall | undefined): NamedFormat {
  if (!call) {
    const byName = formatOfName(path);
    return byName && NEVER_PIG_STORAGE.includes(byName.name) ? byName : named('pig');
  }
  const { values, at } = call;
  const name = call.name.replace(PACKAGE, '');
  const storage = STORAGE_FUNCTIONS.get(name);
  if (!storage) {
    throw new PigpipeError(
      'BAD_NAME',
      `no loader or storer ${quote(name)}.${didYouMean(name, [...STORAGE_FUNCTIONS.keys()])}`,
      { at },
    );
  }
  const refuse: Refuse = (message) => {
    throw new PigpipeError('UNSUPPORTED', message, { at });
  };
  if (values.length > storage.mostArguments) refuse(`too many arguments: ${name} takes ${storage.mostArguments}.`);
  return storage.format(values, refuse);
}
