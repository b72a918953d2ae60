import { workerData } from 'node:worker_threads';
import { loadPrograms } from './load-programs.ts';
import { tuneV8 } from './tune-v8.ts';

void loadPrograms(import.meta.url).programs.serveAsWorker();
if (workerData?.tunesV8) tuneV8();
