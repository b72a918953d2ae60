import { createRequire } from 'node:module';

export const { importModule } = createRequire(import.meta.url)('./import-natively.cjs');
