import type { Schema } from 'apache-arrow';
import type { Environment, Scope } from '../../expressions/resolve/scope.ts';
import { bindStep } from '../../plan/bind/bind-step.ts';
import { type BoundNode, schemaOf } from '../../plan/bound-plan.ts';
import type { Labels } from '../../plan/logical-plan.ts';
import type { JavaClass } from './java-classes.ts';
import type { Names } from './names.ts';
import { quoteString, spellConstructor } from './quoting.ts';
import { type PlainStep, spellStep } from './spell-step.ts';

/**
 * A relation that the script has defined. Its schema has the names that Pig gives, which need not be the plan's: Pig
 * names a bag or a prefix after an alias. The positions are always the same, so expressions go by those.
 */
export interface Printed {
  readonly alias: string;
  readonly node: BoundNode;
  readonly schema: Schema;
  readonly scope: Scope;
}

export interface PrintedEnvironment extends Environment {
  readonly aliases: ReadonlySet<string>;
}

/** Collects statements, and binds each as it would be bound in a script, to learn what its fields are called. */
export class ScriptWriter {
  readonly names: Names;
  readonly aliases = new Set<string>();
  readonly #environment: PrintedEnvironment = {
    relationOf: (relation) => ({ node: relation, schema: (relation as Printed).schema }),
    startedAt: 0,
    aliases: this.aliases,
  };
  readonly #preamble = new Set<string>();
  readonly #definitions = new Map<string, string>();
  readonly #statements: string[] = [];

  constructor(names: Names) {
    this.names = names;
  }

  add(statement: string): void {
    this.#statements.push(statement);
  }

  /** `node` has the schema of what `operation` gives. */
  assign(operation: string, node: BoundNode, labels: Labels = {}): Printed {
    const { alias = this.names.next('relation'), parallel } = labels;
    // Pig takes none after a nested block, where it would mean nothing.
    const takesParallel = parallel !== undefined && !operation.endsWith('\n}');
    this.add(`${alias} = ${operation}${takesParallel ? ` PARALLEL ${parallel}` : ''}`);
    this.aliases.add(alias);
    const schema = schemaOf(node);
    return { alias, node, schema, scope: { schema, environment: this.#environment } };
  }

  step(step: PlainStep, inputs: readonly Printed[], labels?: Labels): Printed {
    return this.assign(spellStep(step, inputs), bindStep({ ...step, inputs: [] }, inputs), labels);
  }

  /** The same rows under another alias. */
  copy(input: Printed, labels?: Labels): Printed {
    return this.assign(`FOREACH ${input.alias} GENERATE *`, input.node, labels);
  }

  /** The name that DEFINE gives to a function or a command, once. */
  define(stem: string, definition: string): string {
    const name = this.#definitions.get(definition) ?? this.names.next(stem);
    this.#definitions.set(definition, name);
    return name;
  }

  /** Registers the jars of a class, and spells its constructor. */
  use({ name, values, jars }: JavaClass): string {
    for (const jar of jars) this.#preamble.add(`REGISTER ${quoteString(jar)}`);
    return spellConstructor(name, values);
  }

  set(property: string, value: string): void {
    this.#preamble.add(`SET ${property} ${quoteString(value)}`);
  }

  /** What `print` gives, and the statements that it adds. */
  async noting<Result>(print: () => Promise<Result>): Promise<[Result, string]> {
    const start = this.#statements.length;
    return [
      await print(),
      this.#statements
        .slice(start)
        .map((statement) => `${statement};\n`)
        .join(''),
    ];
  }

  get text(): string {
    const notes = [...this.names.standIns].map(([name, standIn]) => `-- ${standIn} stands for ${quoteString(name)}.\n`);
    const definitions = [...this.#definitions].map(([definition, name]) => `DEFINE ${name} ${definition}`);
    const statements = [...this.#preamble, ...definitions, ...this.#statements];
    return [...notes, ...statements.map((statement) => `${statement};\n`)].join('');
  }
}
