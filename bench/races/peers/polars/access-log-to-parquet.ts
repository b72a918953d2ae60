import polars, { type Expr } from 'nodejs-polars';

const [input, output] = process.argv.slice(2);
const { col: column, Datetime, Int32, Int64, Utf8 } = polars;

const schema = {
  ip: Utf8,
  ident: Utf8,
  user: Utf8,
  clock: Utf8,
  zone: Utf8,
  request: Utf8,
  status: Int32,
  bytes: Int64,
  referrer: Utf8,
  agent: Utf8,
};

function zonePrefix(length: number): Expr {
  return column('zone').str.slice(0, length).cast(Int64);
}

// Applying the zone by arithmetic beats strptime with %z. Read as a number, ±hhmm counts an hour as 100 minutes.
const offsetMinutes = zonePrefix(5).sub(zonePrefix(3).mul(40));
const clock = column('clock').str.strptime(Datetime('ms'), '[%d/%b/%Y:%H:%M:%S').cast(Datetime('ms')).cast(Int64);
const time = clock.sub(offsetMinutes.mul(60_000)).cast(Datetime('ms')).alias('time');
const request = ['method', 'url', 'protocol'].map((name, index) => column('words').lst.get(index).alias(name));

await polars
  .scanCSV(input, { hasHeader: false, sep: ' ', nullValues: '-', schema })
  .withColumns(column('request').str.split(' ').alias('words'))
  .select('ip', 'ident', 'user', time, ...request, 'status', 'bytes', 'referrer', 'agent')
  .sinkParquet(output, { compression: 'snappy' })
  .collect({ streaming: true });
