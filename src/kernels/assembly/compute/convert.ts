import { FLOAT, INT, LONG } from '../../constants';
import { getAt, setAt } from '../arrays';

/** Java's casts between numbers, which are also WebAssembly's: integers wrap, and floats saturate with NaN as 0. */
export function convert(from: i32, to: i32, source: usize, count: i32, target: usize): void {
  if (from === INT) convertFrom<i32>(to, source, count, target);
  else if (from === LONG) convertFrom<i64>(to, source, count, target);
  else if (from === FLOAT) convertFrom<f32>(to, source, count, target);
  else convertFrom<f64>(to, source, count, target);
}

function convertFrom<From>(to: i32, source: usize, count: i32, target: usize): void {
  if (to === INT) convertAll<From, i32>(source, count, target);
  else if (to === LONG) convertAll<From, i64>(source, count, target);
  else if (to === FLOAT) convertAll<From, f32>(source, count, target);
  else convertAll<From, f64>(source, count, target);
}

function convertAll<From, To>(source: usize, count: i32, target: usize): void {
  for (let row = 0; row < count; row++) setAt<To>(target, row, getAt<From>(source, row) as To);
}
