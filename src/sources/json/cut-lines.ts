import { JSON_OBJECT, TAPE_FULL } from '../../kernels/constants.ts';
import type { Address } from '../../kernels/workspace.ts';
import type { Cutter, Records } from './records.ts';

const [LINE_FEED, CARRIAGE_RETURN, SPACE, TAB] = Buffer.from('\n\r \t');

/** An object on each line. To Pig, any other line is a row of nulls. */
export function lineCutter(isPig: boolean): Cutter {
  return (records) => {
    const { block, tape, objects } = records;
    let start = block.start;
    let lineCount = 0;
    for (;;) {
      const { count, next } = records.addPlainLines(start);
      [start, lineCount] = [next, lineCount + count];
      if (start >= block.stop || records.isFull) break;
      const end = records.tokenize(start, false);
      if (end === TAPE_FULL) break;
      const { memory } = tape;
      let lineEnd = end;
      if (end > 0 && isLineEnd(memory[end]) && tape.kindOf(tape.last) === JSON_OBJECT) objects.push(tape.last);
      else lineEnd = addOtherLine(records, start, Math.abs(end), end > 0, isPig);
      const isPair = memory[lineEnd] === CARRIAGE_RETURN && memory[lineEnd + 1] === LINE_FEED;
      start = Math.min(lineEnd + (isPair ? 2 : 1), block.end);
      lineCount++;
    }
    records.end = start;
    records.lineCount = lineCount;
  };
}

/** The tokenizer has stopped at `stop`, after a value or at a fault. Gives the end of the line. */
function addOtherLine(records: Records, start: Address, stop: Address, hasValue: boolean, isPig: boolean): Address {
  const { memory } = records.tape;
  let end = stop;
  while (!isLineEnd(memory[end])) end++;
  const isBlank = memory.subarray(start, end).every((byte) => byte === SPACE || byte === TAB);
  const fault = hasValue && stop === end ? undefined : stop;
  if (!isBlank) records.addFlawed(start, end, fault, isPig ? 'failed-cast' : 'bad-record');
  else if (isPig) records.addEmpty(start, end);
  return end;
}

function isLineEnd(byte: number): boolean {
  return byte === LINE_FEED || byte === CARRIAGE_RETURN;
}
