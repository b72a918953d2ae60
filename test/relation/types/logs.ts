// Compiled against the built package by types.test.ts, and never run.
import { type Columns, logFormat, type TypedSource } from 'pigpipe';
import { expectTypeOf } from 'vitest';

declare function columnsOf<C extends Columns>(source: TypedSource<C>): C;

expectTypeOf(columnsOf(logFormat('syslog', { year: 2024 })).severity).toEqualTypeOf<'int'>();
expectTypeOf(columnsOf(logFormat('common', { multiline: true })).continuation).toEqualTypeOf<'chararray'>();

expectTypeOf(columnsOf(logFormat(`log_format a '[$time_local] "$request" ' '$msec $arg_n';`))).toEqualTypeOf<{
  time: 'datetime';
  method: 'chararray';
  url: 'chararray';
  protocol: 'chararray';
  msec: 'datetime';
  arg_n: 'chararray';
}>();

expectTypeOf(columnsOf(logFormat('%h %>s %{ms}T "%{X-Id}i"'))).toEqualTypeOf<{
  ip: 'chararray';
  status: 'int';
  request_millis: 'long';
  http_x_id: 'chararray';
}>();

expectTypeOf(columnsOf(logFormat('^(?<n>\\d+)(?: x)?(?<!y) (?P<text>.*)$', { types: 'n:long' }))).toEqualTypeOf<{
  n: 'long';
  text: 'chararray';
}>();

expectTypeOf(columnsOf(logFormat('logfmt'))).toEqualTypeOf<Columns>();
expectTypeOf(columnsOf(logFormat(/(?<a>.)/))).toEqualTypeOf<Columns>();
expectTypeOf(columnsOf(logFormat('$host$uri'))).toEqualTypeOf<Columns>();
