import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { load } from '../../src/index.ts';
import { inDirectory } from '../support/files.ts';
import { sampleText } from '../support/sample-table.ts';
import { stored } from '../support/streams.ts';
import { PYTHON } from './install-python-readers.ts';

function libbz2(call, input) {
  const program = `import bz2, sys; data = sys.stdin.buffer.read(); sys.stdout.buffer.write(bz2.${call})`;
  return execFileSync(PYTHON, ['-c', program], { input, maxBuffer: 2 ** 28 });
}

test.each([0, 1, 9000])('libbz2 and pigpipe read what the other compressed, of %i rows', async (count) => {
  const text = sampleText(count);
  inDirectory({ in: Buffer.concat([libbz2('compress(data, 9)', text), libbz2('compress(data, 1)', text)]) });
  expect((await stored(load('in', { using: 'pig' }), 'pig')).text).toBe(text + text);
  await load('in', { using: 'pig' }).store('out.bz2');
  expect(String(libbz2('decompress(data)', readFileSync('out.bz2/part-m-00000.bz2')))).toBe(text + text);
});
