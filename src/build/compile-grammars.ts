import { readFile } from 'node:fs/promises';
import peggy from 'peggy';
import { writeGenerated } from './write-generated.ts';

const SCHEMA_GRAMMAR = 'src/schema/schema.peggy';
const LATIN_GRAMMARS = ['statements', 'operators', 'commands', 'expressions', 'keywords'];
const DECLARATION = 'export function parse(text: string, options: object): unknown;\n';

/** Generates the parsers. Pig Latin's includes the schema grammar, so that there is one spelling of schemas. */
export async function compileGrammars(): Promise<void> {
  await compileGrammar('schema', [SCHEMA_GRAMMAR], ['SchemaText']);
  const paths = LATIN_GRAMMARS.map((name) => `src/latin/${name}.peggy`);
  await compileGrammar('latin', [...paths, SCHEMA_GRAMMAR], ['Script', 'Steps']);
}

async function compileGrammar(room: string, paths: string[], allowedStartRules: string[]): Promise<void> {
  const grammars = await Promise.all(paths.map(async (source) => ({ source, text: await readFile(source, 'utf8') })));
  const parser = peggy.generate(grammars, { allowedStartRules, format: 'es', output: 'source' });
  await writeGenerated(room, { 'parser.js': parser, 'parser.d.ts': DECLARATION });
}
