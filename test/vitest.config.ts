import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

// Forks, because some tests change the working directory.
const shared = { pool: 'forks', env: { TZ: 'UTC' }, testTimeout: 60_000 };

// Users' modules are loaded by Node, as they are outside the tests.
const replacement = fileURLToPath(new URL('support/import-natively.ts', import.meta.url));
const resolve = { alias: [{ find: /^.*\/import-module\.ts$/, replacement }] };

export default defineConfig({
  test: {
    // Loading the source anew for each file would take as long as the tests do.
    poolOptions: { forks: { isolate: false } },
    maxWorkers: '100%',
    projects: [
      { resolve, test: { ...shared, name: 'unit', include: ['test/**/*.test.ts'], exclude: ['test/interop/**'] } },
      {
        resolve,
        test: {
          ...shared,
          name: 'interop',
          include: ['test/interop/*.test.ts'],
          globalSetup: 'test/interop/install-python-readers.ts',
          testTimeout: 600_000,
        },
      },
    ],
  },
});
