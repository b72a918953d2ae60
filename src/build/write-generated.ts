import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

/** Writes files into the `generated` folder of a room. Git ignores those folders. */
export async function writeGenerated(room: string, files: Record<string, string>): Promise<void> {
  const folder = join('src', room, 'generated');
  await mkdir(folder, { recursive: true });
  await Promise.all(Object.entries(files).map(([name, text]) => writeFile(join(folder, name), text)));
}
