import { loadPrograms } from './load-programs.ts';

await loadPrograms(import.meta.url).programs.serveSparkTask(process.argv.slice(2));
