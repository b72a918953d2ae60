import { excerpt } from '../../errors/quote.ts';
import { compileJavaPattern, firstMatch } from '../../expressions/functions/regex/java-pattern.ts';
import type { AccessLogName } from '../logs/access-log.ts';
import type { Source } from '../source.ts';
import { LineCursor } from '../text/line-cursor.ts';
import { ListedScan } from '../text/listed-scan.ts';
import type { Flaw } from '../text/text-format.ts';
import { untypedSource } from '../text/untyped-source.ts';

type FieldsOf = (line: string) => readonly (string | undefined)[] | undefined;

const CLIENT_AND_TIME = /^(\S+)\s+(\S+)\s+(\S+)\s+\[(\S+\s+\S+)\]\s+/.source;
const STATUS_AND_BYTES = /\s+(\S+)\s+(\S+)/.source;
const LOG_LINES: Record<AccessLogName, string> = {
  common: `${CLIENT_AND_TIME}"(\\S+)\\s+(\\S+)\\s+(\\S+)"${STATUS_AND_BYTES}$`,
  combined: `${CLIENT_AND_TIME}"(\\S+)\\s+(.+?)\\s+(HTTP[^"]+)"${STATUS_AND_BYTES}\\s+"([^"]*)"\\s+"(.*)"$`,
};

/** MyRegExLoader: the groups of the first match in each line. The pattern selects lines, so the others are no fault. */
export function regexSource({ pattern = '' }: { pattern?: string }): Source {
  const compiled = compileJavaPattern(pattern);
  const groups = compiled.groups.slice(1);
  return matchingSource((line) => {
    const match = firstMatch(compiled, line);
    return match ? groups.map((group) => match[group]) : undefined;
  });
}

/** CombinedLogLoader and CommonLogLoader, which leave every field as it was written, dashes and time included. */
export function pigLogSource(name: AccessLogName): Source {
  const regExp = new RegExp(LOG_LINES[name]);
  return matchingSource((line) => regExp.exec(line)?.slice(1), `not a line of a ${name} log`);
}

function matchingSource(fieldsOf: FieldsOf, complaint?: string): Source {
  const flawOf = (line: string): Omit<Flaw, 'row'> => ({
    isDropped: true,
    warning:
      complaint && line.trim()
        ? { kind: 'bad-record', describe: () => `${complaint}: ${excerpt(Buffer.from(line))}` }
        : undefined,
  });
  return untypedSource(() => (workspace, block, maxRows) => {
    const scan = new ListedScan(workspace, block.start);
    for (const line = new LineCursor(workspace, block); scan.rowCount < maxRows && line.advance(block.stop); ) {
      const text = line.memory.toString('utf8', line.start, line.end);
      const fields = fieldsOf(text);
      const joined = Buffer.from(fields?.join('') ?? '');
      let address = workspace.put(joined);
      for (const field of fields ?? []) {
        const end = address + Buffer.byteLength(field ?? '');
        if (field === undefined) scan.addField(0, 0);
        else scan.addField(address, end);
        address = end;
      }
      scan.endRow(line.next, 1, fields ? undefined : flawOf(text));
    }
    return scan;
  });
}
