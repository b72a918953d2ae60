import { existsSync } from 'node:fs';
import type { Command } from 'commander';

const HELP = ['-h', '-help', '--help'];

/** Lets `pigpipe` stand where `pig` did: what names none of the commands is for `run`. */
export function commandLineOf(args: readonly string[], program: Command): string[] {
  const [first, ...rest] = args;
  if (HELP.includes(first)) return rest[0] === 'properties' ? ['help', 'properties'] : ['--help', ...rest];
  if (['-i', '-version', '-V', '--version'].includes(first)) return ['--version'];
  const run = program.commands.find((command) => command.name() === 'run');
  if (first === undefined || !run) return [...args];
  if (first === 'head') return withRowCount(args);
  if (first === 'run') return ['run', ...withDoubleDashes(rest, run)];
  const isCommand = first === 'help' || program.commands.some((command) => command.name() === first);
  // A bare word that names no file is more likely a misspelt command than a script.
  const isForRun = !isCommand && (/^-|[./\\]/.test(first) || existsSync(first));
  return isForRun ? ['run', ...withDoubleDashes(args, run)] : [...args];
}

/** Pig writes its long flags with one dash, as in `-param`, and takes `-e fs -ls logs` without quotes. */
export function withDoubleDashes(args: readonly string[], run: Command): string[] {
  const spelled: string[] = [];
  let executes = false;
  for (let index = 0; index < args.length; index++) {
    const arg = args[index];
    if (arg === '--') return [...spelled, ...args.slice(index)];
    if (executes && /^\w+$/.test(arg)) return [...spelled, '--', ...args.slice(index)];
    const option = run.options.find(({ short, long }) => arg === short || arg === long || `-${arg}` === long);
    spelled.push(option?.long ?? (arg === '-help' ? '--help' : arg));
    if (option?.required) spelled.push(...args.slice(++index, index + 1));
    executes ||= option?.long === '--execute';
  }
  return spelled;
}

/** `-5` is `-n 5`, as for the system's head, unless it is a flag's value. */
function withRowCount(args: readonly string[]): string[] {
  return args.map((arg, index) => (/^-\d+$/.test(arg) && !args[index - 1].startsWith('-') ? `-n${arg.slice(1)}` : arg));
}
