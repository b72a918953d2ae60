import {
  LOG_STEP_WORDS,
  NO_ESCAPES,
  REQUEST_PARTS,
  SERVER_ESCAPES,
  SHAPE_LIST,
  SHAPE_NAME,
  SHAPE_NUMBER,
  SHAPE_QUOTED,
  SHAPE_TEXT,
  SHAPE_WORD,
} from '../../../kernels/constants.ts';
import type { Address, Workspace } from '../../../kernels/workspace.ts';
import { scalarField } from '../../../schema/arrow-fields.ts';
import { LineTable } from '../line-table.ts';
import type { LogColumn, LogLayout } from '../log-layout.ts';
import { refuseFormat } from '../refuse-format.ts';
import { type FormatString, SPELLINGS, type Variable, variable } from './variables.ts';

/** Variables with nothing between them, and the text that follows. */
interface Run {
  readonly variables: Variable[];
  literal: string;
}

/** As in assembly/logs/match-steps.ts. */
interface Step {
  readonly variables: readonly Variable[];
  readonly divider: number;
  readonly shape: number;
  readonly leastWidth: number;
  readonly literal: Buffer;
}

const REQUEST = ['request_method', 'request_uri', 'server_protocol'];

/** The log that a server writes by a format string. */
export function formattedLayout({ parts, escapes }: FormatString): LogLayout {
  const steps = runsOf(parts).map((run) => stepOf(run, escapes));
  const columns = columnsOf(steps.flatMap(({ variables }) => variables));
  const last = steps[steps.length - 1];
  return {
    description: "the log's format",
    columns,
    endsInText: last.shape === SHAPE_TEXT && last.literal.length === 0 && last.divider === 0,
    open: () => ({
      split: (workspace, block, maxLines) =>
        new LineTable(workspace, block, { width: columns.length, maxLines }, (...table) => {
          const scratch = workspace.allocate(block.stop - block.start);
          return workspace.kernels.scanFormatted(...table, scratch, putSteps(workspace, steps), steps.length, escapes);
        }),
    }),
  };
}

/** The first has no variables. */
function runsOf(parts: FormatString['parts']): Run[] {
  const runs: Run[] = [{ variables: [], literal: '' }];
  for (const part of parts) {
    const run = runs[runs.length - 1];
    if (typeof part === 'string') run.literal += part;
    else if (run.literal === '' && runs.length > 1) run.variables.push(part);
    else runs.push({ variables: [part], literal: '' });
  }
  if (runs.length === 1) refuseFormat('it has no variables.');
  runs[runs.length - 1].literal = runs[runs.length - 1].literal.trimEnd();
  if (runs.some(({ literal }) => /[\r\n]/.test(literal)))
    refuseFormat('it has a line break. To give it over several lines, paste it with its directive and quotes.');
  return runs;
}

function stepOf({ variables, literal }: Run, escapes: number): Step {
  const [first, second] = variables;
  const step = { variables, divider: 0, shape: SHAPE_TEXT, leastWidth: 0, literal: Buffer.from(literal) };
  if (!first) return step;
  const shape = shapeBefore(literal, second ? SHAPE_TEXT : first.shape, escapes);
  if (!second && first.name === 'request')
    return { ...step, shape, variables: REQUEST.map(variable), divider: REQUEST_PARTS };
  // Only the usual escaping writes a dash for a number that is missing.
  const needsDigit = shape === SHAPE_NUMBER && escapes === SERVER_ESCAPES && !literal.startsWith('"');
  if (!second) return { ...step, shape, leastWidth: first.leastWidth ?? Number(needsDigit) };
  if (variables.length === 2 && second.startsWith && second.startsWith !== first.startsWith)
    return { ...step, shape, divider: second.startsWith.charCodeAt(0) };
  // Nothing tells where one ends, so they share a column.
  const name = variables.map(({ name }) => name).join('_');
  return { ...step, shape, variables: [{ ...SPELLINGS.text, name, column: first.startsWith === '/' ? 'url' : name }] };
}

function shapeBefore(literal: string, shape: number, escapes: number): number {
  if (shape >= SHAPE_LIST && literal.startsWith('"')) return escapes === NO_ESCAPES ? SHAPE_TEXT : SHAPE_QUOTED;
  // A user's name may hold spaces only where something else ends it.
  return shape === SHAPE_NAME && /^ *$/.test(literal) ? SHAPE_WORD : shape;
}

function columnsOf(variables: readonly Variable[]): LogColumn[] {
  const taken = new Set<string>();
  return variables.map(({ name: own, column, type, parse }) => {
    let name = taken.has(column) ? own : column;
    for (let number = 2; taken.has(name); number++) name = `${own}_${number}`;
    taken.add(name);
    return { field: scalarField(type, name), parse };
  });
}

function putSteps(workspace: Workspace, steps: readonly Step[]): Address {
  const words = new Int32Array(LOG_STEP_WORDS * steps.length);
  let column = 0;
  for (const [index, { variables, divider, shape, leastWidth, literal }] of steps.entries()) {
    words.set([column, divider, shape, leastWidth, workspace.put(literal), literal.length], LOG_STEP_WORDS * index);
    column += variables.length;
  }
  return workspace.put(words);
}
