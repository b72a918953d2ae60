#!/usr/bin/env node
import { loadPrograms } from './load-programs.ts';

await loadPrograms(import.meta.url).programs.runCommand(process.argv.slice(2));
