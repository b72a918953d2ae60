import { expect, test } from 'vitest';
import { compileScript } from '../../src/index.ts';
import { inDirectory } from '../support/files.ts';
import { stored, threaded } from '../support/streams.ts';

const inZone = async (zone) =>
  (await compileScript(`a = LOAD 'in' AS (at:datetime); SET pig.datetime.default.tz '${zone}';`)).relation('a');

test("a script's relation keeps its time zone in the builder", async () => {
  inDirectory({ in: '2026-01-31T10:00:00\n'.repeat(20) });
  const relation = (await inZone('Asia/Tokyo')).filter((r) => r.at.isNotNull());
  expect((await relation.toArray())[0]).toEqual({ at: new Date('2026-01-31T01:00:00Z') });
  expect((await stored(relation, 'pig', threaded(50))).text).toBe('2026-01-31T10:00:00.000+09:00\n'.repeat(20));
  expect(await relation.illustrate()).toContain('+09:00');
});

test('scripts of different zones cannot share a job', async () => {
  inDirectory({ in: '' });
  const both = (await inZone('Asia/Tokyo')).union(await inZone('UTC'));
  await expect(both.toArray()).rejects.toThrow('a job has one time zone');
});
