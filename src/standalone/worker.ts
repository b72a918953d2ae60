import { loadPrograms } from './load-programs.ts';

await loadPrograms(import.meta.url).programs.serveAsWorker();
