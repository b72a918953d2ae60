import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { writeFiles } from '../write-files.ts';
import { installPig } from './install-pig.ts';

const LOOP = fileURLToPath(new URL('PigLoop.java', import.meta.url));
const JVM_FLAGS = [
  '-Xmx2g',
  '-XX:TieredStopAtLevel=1',
  '-XX:+UseSerialGC',
  '-Dfile.encoding=UTF-8',
  '-Duser.timezone=UTC',
];
/** Without these, even a job of three rows sleeps for seconds and clears a sort buffer of 100 MB. */
const SMALL_JOB_FLAGS = ['-Dpig.jobcontrol.sleep=5', '-Dmapreduce.task.io.sort.mb=1'];

/**
 * Starts Apache Pig in local mode, with piggybank, and installs it first if need be. One JVM runs any number of
 * scripts, one after another. It cannot change its working directory, so they all run in `directory`.
 */
export async function startPig() {
  const classPath = installPig();
  const scratch = mkdtempSync(join(tmpdir(), 'pigpipe-pig-'));
  const [directory, stdout, stderr, log, hadoop] = ['work', 'stdout', 'stderr', 'pig.log', 'hadoop'].map((name) =>
    join(scratch, name),
  );
  mkdirSync(directory);
  const java = spawn('java', [...JVM_FLAGS, '-cp', classPath, LOOP, stdout, stderr], {
    cwd: directory,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const statuses = createInterface(java.stdout)[Symbol.asyncIterator]();
  const closed = once(java, 'close').finally(() => rmSync(scratch, { recursive: true, force: true }));
  await Promise.race([once(java, 'spawn'), closed]);
  const printed = (file) => readFileSync(file, 'utf8').replaceAll(directory, '.').replaceAll(scratch, '');

  return {
    directory,

    /** Leaves only these files, `{name: contents}`, in the directory. */
    reset(files = {}) {
      for (const name of readdirSync(directory)) rmSync(join(directory, name), { recursive: true });
      writeFiles(directory, files);
    },

    /** Runs `pig -x local ...args`. Wait for one run to end before starting the next. */
    async run(args) {
      if (args.some((arg) => /[\0\r\n]/.test(arg)))
        throw new Error('An argument for Pig cannot hold a line break or NUL.');
      const line = [...SMALL_JOB_FLAGS, `-Dhadoop.tmp.dir=${hadoop}`, '-x', 'local', '-l', log, ...args];
      java.stdin.write(`${line.join('\0')}\n`);
      const { value: status, done } = await statuses.next();
      if (done) throw new Error(`Pig's JVM ended while it ran ${args.join(' ')}`);
      return { status: Number(status), stdout: printed(stdout), stderr: printed(stderr) };
    },

    async stop() {
      java.stdin.end();
      await closed;
    },
  };
}
