import { defineConfig } from 'vitest/config';

// Forks, because some tests change the working directory.
const shared = { pool: 'forks', env: { TZ: 'UTC' }, testTimeout: 60_000 };

export default defineConfig({
  test: {
    // Loading the source anew for each file would take as long as the tests do.
    poolOptions: { forks: { isolate: false } },
    maxWorkers: '100%',
    projects: [
      { test: { ...shared, name: 'unit', include: ['test/**/*.test.ts'], exclude: ['test/interop/**'] } },
      {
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
