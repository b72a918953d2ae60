// Groups a log by the first part of each path, with a function of its own, and prints the busiest.
// Usage: npx tsx examples/busiest-sections.ts examples/access.log
import { count, load, logFormat, sum, udf } from 'pigpipe';

const sectionOf = udf({
  parameters: ['chararray'],
  returns: 'chararray',
  perRow: (url) => url && (/^\/\w*/.exec(url)?.[0] ?? null),
});

const busiest = load(process.argv[2], { using: logFormat('combined') })
  .group((r) => sectionOf(r.url))
  .foreach((g) => ({ section: g.group, hits: count(g.rows), bytes: sum(g.rows.bytes) }))
  .order(['hits', 'desc'], 'section')
  .limit(3);

for await (const { section, hits, bytes } of busiest) console.log(`${section}: ${hits} hits, ${bytes} bytes`);
