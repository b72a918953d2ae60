import { readFile } from 'node:fs/promises';
import { build, type Plugin } from 'esbuild';
import { writeGenerated } from './write-generated.ts';

const ENTRY = `
  export { default as structures } from 'parquetjs-lite/gen-nodejs/parquet_types.js';
  export { default as CompactProtocol } from 'parquetjs-lite/modules/thrift-lite/compact_protocol.js';
`;

const PRELUDE = `import { inherits } from 'node:util';
const createBuffer = (from, encoding) => (typeof from === 'number' ? Buffer.alloc(from) : Buffer.from(from, encoding));`;

/**
 * Extracts the Thrift layer of parquetjs-lite as an ES module. As published it assigns to undeclared globals, which
 * throws inside a strict bundle, and it calls the deprecated Buffer constructor, which prints a warning there.
 */
export async function bundleThrift(): Promise<void> {
  const { outputFiles } = await build({
    stdin: { contents: ENTRY, resolveDir: '.' },
    bundle: true,
    format: 'esm',
    platform: 'node',
    write: false,
    legalComments: 'none',
    banner: { js: PRELUDE },
    plugins: [modernize],
  });
  await writeGenerated('formats/parquet', {
    'thrift.js': outputFiles[0].text,
    'thrift.d.ts': 'export const structures: unknown;\nexport const CompactProtocol: unknown;\n',
  });
}

const modernize: Plugin = {
  name: 'modernize',
  setup(bundler) {
    bundler.onLoad({ filter: /\.js$/ }, async ({ path }) => ({
      contents: (await readFile(path, 'utf8'))
        .replace(/^(?=\w+ = module\.exports\.)/gm, 'var ')
        .replace(/require\(['"]util['"]\)/g, '{ inherits }')
        .replaceAll('new Buffer(', 'createBuffer('),
    }));
  },
};
