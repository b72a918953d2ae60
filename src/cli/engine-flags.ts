import { type Command, InvalidArgumentError, Option } from 'commander';
import { type Engine, PigpipeError, spark } from '../index.ts';

export type EngineFlags = {
  readonly engine?: string;
  readonly master?: string;
  readonly conf?: Readonly<Record<string, string>>;
  /** Pig's name for the engine. */
  readonly exectype?: string;
};

export function addEngineFlags(command: Command): Command {
  return command
    .optionsGroup('On a cluster:')
    .addOption(new Option('--engine <name>', 'where the job runs (default: local)').choices(['local', 'spark']))
    .option('--master <url>', "Spark's master, as in spark://host:7077 or yarn")
    .option('--conf <name=value>', 'a property of Spark', anotherProperty);
}

/** As in Pig, a script's properties whose names start with `spark.` are Spark's. */
export function engineOf(
  { exectype, engine = exectype, master, conf }: EngineFlags,
  properties: Readonly<Record<string, string>> = {},
): Engine | undefined {
  const isSpark = engine?.toLowerCase() === 'spark';
  if (exectype && isSpark !== (exectype.toLowerCase() === 'spark')) {
    throw new PigpipeError('INVALID_ARGUMENT', '-x and --engine name different engines. Leave one out.');
  }
  if (isSpark) {
    const given = Object.entries(properties).filter(([name]) => name.startsWith('spark.'));
    return spark({ master, conf: { ...Object.fromEntries(given), ...conf } });
  }
  if (master === undefined && !conf) return undefined;
  throw new PigpipeError('INVALID_ARGUMENT', `${conf ? '--conf' : '--master'} is for Spark. Add --engine spark.`);
}

function anotherProperty(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('It must be name=value.');
  return { ...earlier, [name]: value };
}
