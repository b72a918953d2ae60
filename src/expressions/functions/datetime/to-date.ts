// The ways to make a datetime.
import type { Column } from '../../../columns/column.ts';
import type { OffsetDate } from '../../../columns/datum.ts';
import { spansOfColumn } from '../../../columns/spans.ts';
import { utf8Converter } from '../../../formats/text/converter.ts';
import { defaultZone } from '../../../formats/text/default-zone.ts';
import { parseSpans } from '../../../formats/text/parse-spans.ts';
import { readDatetime } from '../../../formats/text/read-datetime.ts';
import { withWorkspace } from '../../../kernels/workspace.ts';
import { fieldFromText } from '../../../schema/arrow-fields.ts';
import { memoized } from '../memoized.ts';
import { type CallSite, overload } from '../overload.ts';
import { compileParser, misfit } from './parse-pattern.ts';
import { dateIn, inZoneOf, requireZone } from './zoned-dates.ts';

export const fromMilliseconds = overload(['long'], 'datetime', {
  prepare(site) {
    const zone = inZoneOf(site, defaultZone);
    return (instant) => dateIn(zone, Number(instant));
  },
});

export const fromIso = overload(['chararray'], 'datetime', { prepare: isoReader }, { shortcut: parseIsoColumn });

export const fromPattern = overload(['chararray', 'chararray'], 'datetime', {
  prepare(site) {
    const [parsers, zone] = [memoized(compileParser, site.constants[1]), inZoneOf(site, defaultZone)];
    return (text, pattern) => parsers(pattern)(text, zone, 'zone');
  },
});

export const fromPatternInZone = overload(['chararray', 'chararray', 'chararray'], 'datetime', {
  prepare({ constants }) {
    const [parsers, zones] = [memoized(compileParser, constants[1]), memoized(requireZone, constants[2])];
    return (text, pattern, zone) => parsers(pattern)(text, zones(zone));
  },
});

function isoReader(site: CallSite): (text: string) => OffsetDate {
  return (text) => {
    const date = inZoneOf(site, () => readDatetime(text));
    if (!date) throw misfit(text, 'is no ISO 8601 datetime. For other spellings, give a pattern');
    return date;
  };
}

/** Declines if any text is no datetime. */
function parseIsoColumn([texts]: readonly Column[], site: CallSite): Column | undefined {
  let hasFailed = false;
  const report = (): void => {
    hasFailed = true;
  };
  const dates = withWorkspace((workspace) =>
    inZoneOf(site, () =>
      parseSpans(spansOfColumn(workspace, texts), fieldFromText('datetime'), { converter: utf8Converter, report }),
    ),
  );
  return hasFailed ? undefined : dates;
}
