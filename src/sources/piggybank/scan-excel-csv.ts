import { excerpt } from '../../errors/quote.ts';
import type { Address, Workspace } from '../../kernels/workspace.ts';
import type { Block } from '../text/line-buffer.ts';
import { LineCursor } from '../text/line-cursor.ts';
import { ListedScan } from '../text/listed-scan.ts';

const QUOTE = 0x22;
const LINE_FEED = 0x0a;

export interface ExcelDialect {
  readonly delimiter: number;
  /** Whether a quote that is open at the end of a line goes on in the next. */
  readonly isMultiline?: boolean;
  /** Every line that is the same as this is dropped. */
  readonly header?: Buffer;
  /** CSVLoader has no field after a last delimiter, and two quotes within plain text are nothing to it. */
  readonly isCsvLoader?: boolean;
}

/** Piggybank's quoting, by which no line is broken: a quote opens anywhere in a field, and text may follow its end. */
export function scanExcelCsv(workspace: Workspace, block: Block, maxRows: number, dialect: ExcelDialect): ListedScan {
  const scan = new ListedScan(workspace, block.start);
  const record = new RecordReader(workspace, block, dialect);
  let line = new LineCursor(workspace, block);
  while (scan.rowCount < maxRows && line.advance(block.stop)) {
    if (dialect.header?.length === line.end - line.start && dialect.header.equals(line.bytes)) {
      scan.endRow(line.next, 1, { isDropped: true });
      continue;
    }
    const { start, end, next } = line;
    const lineCount = record.read(line, scan);
    if (lineCount > 0) {
      scan.endRow(line.next, lineCount);
    } else if (block.isLast) {
      const describe = (): string => `a quote is never closed: ${excerpt(workspace.bytes(start, end - start))}`;
      scan.endRow(next, 1, { isDropped: true, warning: { kind: 'bad-record', describe } });
      line = new LineCursor(workspace, { ...block, start: next });
    } else {
      break;
    }
  }
  return scan;
}

/** Copies the fields of records without their quotes. No field grows, so the block's length is room enough. */
class RecordReader {
  readonly #dialect: ExcelDialect;
  readonly #limit: Address;
  readonly #memory: Uint8Array;
  #target: Address;
  #fieldStart: Address = 0;
  #state: 'plain' | 'quoted' | 'closed' = 'plain';

  constructor(workspace: Workspace, { start, end }: Block, dialect: ExcelDialect) {
    this.#dialect = dialect;
    this.#limit = end;
    this.#target = workspace.allocate(end - start);
    this.#memory = workspace.bytes(0, this.#target + end - start);
  }

  /** Adds the fields of the record that starts with a line. Gives its number of lines, or 0 if it has not ended. */
  read(line: LineCursor, scan: ListedScan): number {
    const recordStart = this.#target;
    this.#fieldStart = recordStart;
    this.#state = 'plain';
    let lineCount = 1;
    for (; this.#readLine(line, scan) === 'quoted' && this.#dialect.isMultiline; lineCount++) {
      if (!line.advance(this.#limit)) {
        this.#target = recordStart;
        return 0;
      }
      this.#memory[this.#target++] = LINE_FEED;
    }
    const isAbsent = this.#dialect.isCsvLoader && this.#state === 'plain' && this.#target === this.#fieldStart;
    if (!isAbsent) scan.addField(this.#fieldStart, this.#target);
    return lineCount;
  }

  #readLine({ start, end }: LineCursor, scan: ListedScan): string {
    const { delimiter, isCsvLoader } = this.#dialect;
    const memory = this.#memory;
    let [state, target] = [this.#state, this.#target];
    for (let address = start; address < end; address++) {
      const byte = memory[address];
      if (byte === delimiter && state !== 'quoted') {
        scan.addField(this.#fieldStart, target);
        this.#fieldStart = target;
        state = 'plain';
      } else if (byte !== QUOTE) {
        memory[target++] = byte;
      } else if (state === 'plain' && !isCsvLoader && target > this.#fieldStart && memory[address + 1] === QUOTE) {
        memory[target++] = memory[++address];
      } else {
        if (state === 'closed') memory[target++] = QUOTE;
        state = state === 'quoted' ? 'closed' : 'quoted';
      }
    }
    this.#target = target;
    this.#state = state;
    return state;
  }
}
