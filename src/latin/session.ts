import { existsSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { DEFAULT_LIMITS, type Limits } from '../errors/limits.ts';
import { splitList } from '../io/locations.ts';
import type { ModuleExport } from '../io/user-modules.ts';
import type { LoadNode } from '../plan/logical-plan.ts';
import type { ActionOf } from './actions.ts';
import { BoundValues } from './bound-values.ts';
import type { Permission } from './permissions.ts';
import { StoreBatch } from './store-batch.ts';

const URL_SCHEME = /^[a-z][a-z\d+.-]+:\//i;

export interface SessionOptions {
  readonly allow?: readonly Permission[];
  readonly properties?: Readonly<Record<string, string>>;
  readonly values?: BoundValues;
  readonly signal?: AbortSignal;
  readonly limits?: Limits;
  readonly stderr?: NodeJS.WritableStream;
  readonly resolver?: LoadNode['resolver'];
}

/** What one run of a script shares with every script and macro that it takes in. */
export class Session {
  readonly allowed: readonly Permission[];
  readonly values: BoundValues;
  readonly limits: Limits;
  /** These two change with each run, where statements come a few at a time. */
  signal: AbortSignal | undefined;
  stderr: NodeJS.WritableStream | undefined;
  /** As they stand at the statement being compiled. */
  readonly properties: Record<string, string>;
  /** As they stand at the job being run. Calls hold this one, since in Pig a SET also reaches earlier statements. */
  readonly jobProperties: Record<string, string>;
  /** What REGISTER has loaded, by the names that a script calls them. */
  readonly registered = new Map<string, ModuleExport>();
  readonly resolver: LoadNode['resolver'];
  /** Of files that have been read, until the next text is compiled. */
  readonly warnings: ActionOf<'warn'>[] = [];
  readonly storeBatch = new StoreBatch();
  /** Where `cd` has led, from the process's own directory. */
  directory = '.';
  /** How much text the macros and imports have given so far. */
  expandedCharacters = 0;

  constructor({
    allow = [],
    properties,
    values = new BoundValues(),
    signal,
    stderr,
    limits = DEFAULT_LIMITS,
    resolver,
  }: SessionOptions) {
    this.allowed = allow;
    this.values = values;
    this.signal = signal;
    this.limits = limits;
    this.stderr = stderr;
    this.resolver = resolver;
    this.properties = Object.assign(Object.create(null), properties);
    this.jobProperties = Object.assign(Object.create(null), properties);
  }

  /** A script's path as the process must spell it. */
  resolve(given: string): string {
    const path = given.replace(/^file:(\/\/(?=\/))?(?=\/(?!\/))/i, '');
    const staysAsItIs = this.directory === '.' || path === '' || isAbsolute(path) || URL_SCHEME.test(path);
    return staysAsItIs ? path : join(this.directory, path);
  }

  /** The same for LOAD, which takes several paths with commas between them. */
  resolveLoad(list: string): string {
    const parts = existsSync(this.resolve(list)) ? [list] : splitList(list);
    const paths = parts.map((path) => this.resolve(path));
    for (const path of paths) this.storeBatch.noteLoad(path);
    return paths.join(',');
  }
}
