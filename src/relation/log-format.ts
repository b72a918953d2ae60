import { named, sourceOf, withRecipe } from '../plan/formats/format-reference.ts';
import type { AccessLogName } from '../sources/access-log/access-log-format.ts';
import type { ACCESS_LOG_SCHEMA } from '../sources/access-log/access-log-source.ts';
import type { TypedSource } from './load.ts';
import type { ColumnsOf } from './schema-text-types.ts';

/** A web server's access log, with its columns known to the compiler. */
export function logFormat(name: AccessLogName): TypedSource<ColumnsOf<typeof ACCESS_LOG_SCHEMA>> {
  return withRecipe(sourceOf(named(name)), named(name));
}
