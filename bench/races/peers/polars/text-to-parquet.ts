import { scanHits } from './tsv.ts';

const [input, output] = process.argv.slice(2);

await scanHits(input).sinkParquet(output, { compression: 'snappy' }).collect({ streaming: true });
