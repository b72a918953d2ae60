import { PassThrough, Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { gatherChunks } from '../../src/io/gather-chunks.ts';

const KIBIBYTE = 1024;
const chunksOf = (sizes) => sizes.map((size, index) => Buffer.alloc(size * KIBIBYTE, index));
const MANY = chunksOf([...Array(100).fill(64), 3000, 1, 1024, ...Array(40).fill(63)]);

async function copiesOf(stream, copies = []) {
  for await (const chunk of gatherChunks(stream)) copies.push(Buffer.from(chunk));
  return copies;
}

/** Gives a chunk in each turn of the event loop, as a pipe does. */
function piped(chunks, error) {
  const left = [...chunks];
  return new Readable({
    read() {
      setImmediate(() => (left.length === 0 && error ? this.destroy(error) : this.push(left.shift() ?? null)));
    },
  });
}

test('a long stream comes whole and in order, in fewer chunks', async () => {
  const copies = await copiesOf(piped(MANY));
  expect(Buffer.concat(copies).equals(Buffer.concat(MANY))).toBe(true);
  expect(copies.length).toBeLessThan(MANY.length);
});

test('a stream that ends just as gathering begins is whole', async () => {
  const chunks = chunksOf([1024, 1024]);
  expect(Buffer.concat(await copiesOf(piped(chunks))).equals(Buffer.concat(chunks))).toBe(true);
});

test('an error comes after the bytes that came before it', async () => {
  const [chunks, copies] = [chunksOf(Array(50).fill(64)), []];
  await expect(copiesOf(piped(chunks, new Error('cut')), copies)).rejects.toThrow('cut');
  expect(Buffer.concat(copies).equals(Buffer.concat(chunks))).toBe(true);
});

test('a stream that is also piped elsewhere is still held back', async () => {
  const [stream, copy] = [piped(chunksOf(Array(200).fill(64))), new PassThrough().resume()];
  const chunks = gatherChunks(stream);
  let copied = 0;
  stream.pipe(copy).on('data', ({ length }) => (copied += length));
  for (let taken = 0; taken < 3000 * KIBIBYTE; ) taken += (await chunks.next()).value.length;
  await new Promise((resolve) => setTimeout(resolve, 100));
  expect(copied).toBeLessThan(6000 * KIBIBYTE);
  await chunks.return();
});

test('a long stream still gives what trickles in, and is not read far ahead', async () => {
  const stream = new PassThrough();
  const chunks = gatherChunks(stream);
  stream.write(Buffer.alloc(2048 * KIBIBYTE));
  await chunks.next();
  stream.write('late');
  expect(String((await chunks.next()).value)).toBe('late');

  for (const chunk of chunksOf(Array(100).fill(64))) stream.write(chunk);
  await new Promise((resolve) => setTimeout(resolve, 20));
  expect(stream.writableLength).toBeGreaterThan(4096 * KIBIBYTE);
  await chunks.return();
  expect(stream.listenerCount('data')).toBe(0);
});
