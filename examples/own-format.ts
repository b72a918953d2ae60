// Keeps the sensors that report a frost, in the format of readings-format.ts, and prints their temperatures.
// Usage: npx tsx examples/own-format.ts examples/sensors.readings frost
import { load, register } from 'pigpipe';

const [input, output] = process.argv.slice(2);

// A plain import works too, and keeps the work on this thread.
const format = await register<typeof import('./readings-format.js')>(new URL('readings-format.ts', import.meta.url));

const frost = load(input, { using: format.readingsSource, schema: 'sensor:chararray, readings:map[double]' }).filter(
  (r) => r.readings.get('temp').lt(0),
);
await frost.store(output, { using: format.readingsSink });

// Here the source is asked for one key alone.
const temperatures = frost.foreach((r) => ({ sensor: r.sensor, temp: r.readings.get('temp') }));
console.log((await temperatures.explain()).match(/reads .*/)?.[0]);
await temperatures.dump();
