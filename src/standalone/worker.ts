import { loadPrograms } from './load-programs.ts';

void loadPrograms(import.meta.url).programs.serveAsWorker();
