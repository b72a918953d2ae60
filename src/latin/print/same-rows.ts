// pigpipe makes sense of much that Pig's loaders do not: titles, padding, decimal commas, dates in any order.
// Rather than list it all, this runs the printed statements over the first rows.
import { excerpt, quote } from '../../errors/quote.ts';
import { collect } from '../../io/waiting.ts';
import { type BoundNode, loadOf } from '../../plan/bound-plan.ts';
import { named } from '../../plan/formats/format-reference.ts';
import type { LoadNode, PlanNode } from '../../plan/logical-plan.ts';
import { Job } from '../../runtime/job.ts';
import { compileText } from '../compile-script.ts';
import { Parameters } from '../parameters.ts';
import { scriptText } from '../read-text.ts';
import { Scope } from '../scope.ts';
import { Session } from '../session.ts';
import { pathsOf } from './bind-load.ts';
import { literal } from './literals.ts';
import { pigCannot } from './refuse.ts';

const COMPARED_ROWS = 1000;
const IMITATED_FORMATS = ['csv', 'tsv', 'combined', 'common'];

/** Refuses the statements for a load if its files are here, and the last statement does not give their first rows. */
export async function requireSameRows(load: LoadNode, bound: BoundNode, statements: string): Promise<void> {
  const { format, files } = loadOf(bound);
  if (files.length === 0 || format.kind === 'live' || !IMITATED_FORMATS.includes(format.name)) return;
  const session = new Session({ properties: load.properties });
  const scope = new Scope(session);
  await collect(
    compileText(scriptText('script', statements), { scope, parameters: new Parameters(session), within: [] }),
  );
  const [ours, pigs] = [await firstLines(load), await firstLines(scope.lookUp({}))];
  const first = ours.findIndex((line, index) => line !== pigs[index]);
  if (first < 0) return;
  const [here, there] = [ours, pigs].map((lines) => (lines[first] ? excerpt(Buffer.from(lines[first])) : 'nothing'));
  const what = `read ${quote(pathsOf(load).join(','))} as pigpipe does: it would give ${there} for ${here}`;
  pigCannot(what, "Store the rows with PigStorage or as 'bin', and print a job that loads those.", load.at);
}

/** As DUMP has them, to which an empty text and a null are the same. The last is empty. */
function firstLines(plan: PlanNode): Promise<string[]> {
  const limited: PlanNode = { kind: 'limit', count: literal('long', String(COMPARED_ROWS)), inputs: [plan] };
  return Job.run(limited, { threads: 1 }, async (job) => {
    const chunks: Buffer[] = [];
    for await (const chunk of (await job.encode(named('dump'))).bytes) chunks.push(Buffer.from(chunk));
    return Buffer.concat(chunks).toString().split('\n');
  });
}
