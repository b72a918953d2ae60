import { didYouMean } from '../../errors/did-you-mean.ts';
import { quote } from '../../errors/quote.ts';
import { named } from '../../plan/formats/format-reference.ts';
import { LOG_FORMATS } from '../../plan/formats/log-formats.ts';
import type { PatternLogOptions } from '../../sources/logs/log-options.ts';
import { isLogPattern } from '../../sources/logs/pattern-log.ts';
import { isOptionArgument, optionArguments, withOptionArguments } from './option-arguments.ts';
import type { StorageFunction } from './storage-function.ts';

const NAMES = Object.keys(LOG_FORMATS).filter((name) => name !== 'log');

/** `Log('syslog', 'year=2024')`. The first argument may also be a format string or a regular expression. */
export const LOG_STORAGE: StorageFunction = {
  mostArguments: Number.POSITIVE_INFINITY,
  format(values, refuse) {
    const [first = 'combined', ...rest] = values;
    if (NAMES.includes(first)) return withOptionArguments(named(first), rest, refuse);
    if (isLogPattern(first)) return withOptionArguments(named('log', { format: first }), rest, refuse);
    if (isOptionArgument(first)) return withOptionArguments(named('combined'), values, refuse);
    const advice =
      didYouMean(first, NAMES) || ` Log takes ${NAMES.join(', ')}, a format string or a regular expression.`;
    return refuse(`no log ${quote(first)}.${advice}`);
  },
  argumentsOf({ name, options }) {
    const { format = name, ...others } = options as PatternLogOptions;
    return Object.hasOwn(LOG_FORMATS, name) ? [format, ...optionArguments(named(name, others))] : undefined;
  },
};
