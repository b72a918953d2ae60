// Prints the first rows of a converted access log, as an independent Parquet reader finds them.
// Usage: npx tsx examples/show-parquet.ts access.parquet
import { createRequire } from 'node:module';

interface Reader {
  getRowCount(): { toString(): string };
  getCursor(): { next(): Promise<Record<string, unknown> | null> };
  close(): Promise<void>;
}

const { ParquetReader }: { ParquetReader: { openFile(path: string): Promise<Reader> } } = createRequire(
  import.meta.url,
)('parquetjs-lite');

const [path] = process.argv.slice(2);
const reader = await ParquetReader.openFile(path);
const cursor = reader.getCursor();
const rows: object[] = [];
for (let row = await cursor.next(); row && rows.length < 5; row = await cursor.next()) {
  const { time, ip, method, url, status } = row;
  rows.push({ time: new Date(Number(time)), ip, method, url, status: Number(status) });
}
console.log(`${path} has ${reader.getRowCount()} rows. The first, with some of their columns:`);
console.table(rows);
await reader.close();
