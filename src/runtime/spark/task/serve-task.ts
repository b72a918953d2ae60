// The program that an executor runs for each attempt. Its stdin is a file of frames; driver/driver.py starts it.
import { writeSync } from 'node:fs';
import { serialize } from 'node:v8';
import { packError } from '../../threads/messages.ts';
import { FAILED, FINISHED, frameHeader } from '../frames.ts';
import { Attempt } from './attempt.ts';

const STDIN = 0;
const ORPHAN_CHECK_MS = 1000;

/** The blocks go to a descriptor of their own, since a user's code may print. */
export async function serveTask([shipped, descriptor]: readonly string[]): Promise<never> {
  function send(tag: number, block: Buffer): void {
    for (const bytes of [frameHeader(tag, block.length), block]) {
      for (let done = 0; done < bytes.length; ) done += writeSync(Number(descriptor), bytes, done);
    }
  }
  const parent = process.ppid;
  setInterval(() => process.ppid !== parent && process.exit(1), ORPHAN_CHECK_MS).unref();
  try {
    const attempt = new Attempt(STDIN, shipped, send);
    process.env.TZ = attempt.program.settings.processZone;
    await attempt.run();
    send(FINISHED, Buffer.alloc(0));
  } catch (error) {
    send(FAILED, serialize(packError(error, 'a task')));
  }
  // A user's module may have left a timer or a connection open.
  return process.exit();
}
