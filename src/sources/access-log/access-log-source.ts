import { toArrowSchema } from '../../schema/declared-fields.ts';
import { parseSchema } from '../../schema/schema-text.ts';
import type { Source } from '../source.ts';
import { byteRanges } from '../text/byte-ranges.ts';
import { readLines } from '../text/read-lines.ts';
import { type AccessLogName, accessLogFormat } from './access-log-format.ts';

/** In the order in which the kernel finds the fields. */
export const ACCESS_LOG_SCHEMA =
  'ip:chararray, ident:chararray, user:chararray, time:datetime, method:chararray, url:chararray, protocol:chararray, status:int, bytes:long, referrer:chararray, agent:chararray';

/** The access logs of Apache, nginx and their like. */
export function accessLogSource(name: AccessLogName): Source {
  const format = accessLogFormat(name);
  return {
    determineSchema: () => toArrowSchema(parseSchema(ACCESS_LOG_SCHEMA)),
    fieldsToRead: () => ({ filters: true }),
    splits: byteRanges,
    read: (split, request, context) => readLines(split, request, context, () => format),
  };
}
