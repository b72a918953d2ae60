import polars from 'nodejs-polars';

const [input, output] = process.argv.slice(2);

// The first hundred lines, from which it takes the types, have them all.
await polars.scanJson(input).sinkParquet(output, { compression: 'snappy' }).collect({ streaming: true });
