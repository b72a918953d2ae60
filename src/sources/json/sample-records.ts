import { numberSpans } from '../../columns/number-spans.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import type { JsonReading } from '../../formats/json/options.ts';
import type { Input } from '../../io/input.ts';
import { peeking } from '../../io/peeking.ts';
import { SAMPLE_BYTES } from '../../io/sample.ts';
import { TOKEN_BYTES } from '../../kernels/constants.ts';
import { LineBuffer } from '../text/line-buffer.ts';
import { layoutOf } from './layout.ts';
import { Records } from './records.ts';
import type { Shape } from './shape.ts';

const ROWS_AT_ONCE = 1024;

/**
 * Adds the first records of an input to a shape: about so many bytes of them, or those of live input that came before
 * its first pause. Gives what is wrong with the first that is bad.
 */
export async function sampleRecords(
  input: Input,
  reading: JsonReading,
  shape: Shape,
  wantedBytes: number,
): Promise<string | undefined> {
  const layout = await layoutOf({ input, start: 0 }, reading);
  const end = layout.endsAnywhere ? Number.POSITIVE_INFINITY : wantedBytes;
  let [sampledBytes, hasKey] = [0, false];
  let problem: string | undefined;
  const isEnough = (): boolean => sampledBytes >= (hasKey ? wantedBytes : SAMPLE_BYTES);
  const lines = await LineBuffer.open({ input: peeking(input, () => hasKey), start: 0, end }, layout);

  function sample(records: Records): void {
    try {
      layout.cut(records);
    } finally {
      const novel = firstsOfForms(records);
      for (let row = 0; row < records.objects.length && !isEnough(); row++) {
        const [start, end] = records.boundsOf(row);
        sampledBytes += end - start + 1;
        if (records.objects[row] !== 0 && novel.has(row)) shape.add(records.tape, records.objects[row]);
        hasKey ||= records.objects[row] !== 0 && shape.members.size > 0;
      }
    }
    problem ??= records.flaws[0]?.warning?.describe();
    lines.consume(records.end, records.lineCount ?? records.linesBefore(records.end));
  }

  try {
    while (!isEnough()) {
      const block = await lines.next();
      if (!block) break;
      lines.workspace.scoped(() => sample(new Records(input, lines, block, ROWS_AT_ONCE)));
    }
  } catch (error) {
    // A fault after good records is for the reading to report, if it gets there. It may be just the sample's end.
    if (!(hasKey && error instanceof PigpipeError && error.code === 'BAD_INPUT')) throw error;
  } finally {
    await lines.close();
  }
  return problem;
}

/** The rows that may teach something that those before them do not. */
function firstsOfForms({ tape, objects }: Records): Set<number> {
  const [{ workspace }, count] = [tape, objects.length];
  const address = workspace.allocateSpans(count);
  const forms = workspace.allocate(tape.textBytes + TOKEN_BYTES * tape.tokenCount);
  workspace.kernels.writeForms(workspace.put(new Int32Array(objects)), count, forms, address);
  const { firsts, groupCount } = numberSpans({ workspace, address, count });
  return new Set(workspace.int32s(firsts, groupCount));
}
