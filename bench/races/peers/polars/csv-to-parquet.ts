import polars from 'nodejs-polars';

const [input, output] = process.argv.slice(2);

await polars.scanCSV(input).sinkParquet(output, { compression: 'snappy' }).collect({ streaming: true });
