import type { BuiltIn } from '../declaration.ts';
import { mapNumbers } from '../map-numbers.ts';
import { ofDouble } from '../math.ts';
import { forUntyped, overload } from '../overload.ts';
import { overloaded } from '../overloaded.ts';

function ofTwoDoubles(summary: string, compute: (first: number, second: number) => number): BuiltIn {
  return overloaded(summary, overload(['double', 'double'], 'double', compute));
}

function choosing(summary: string, choose: (first: number, second: number) => number): BuiltIn {
  const ofDoubles = overload(['double', 'double'], 'double', choose);
  return overloaded(
    summary,
    overload(['int', 'int'], 'int', choose),
    overload(['long', 'long'], 'long', (first, second) => (choose(Number(first - second), 0) === 0 ? second : first)),
    overload(['float', 'float'], 'float', choose),
    ofDoubles,
    forUntyped(['bytearray', 'bytearray'], ofDoubles),
  );
}

function roundHalfEven(value: number): number {
  return Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value);
}

const signOfDouble = overload(['double'], 'double', { columns: mapNumbers('double', Math.sign) });

export const PIGGYBANK_MATH = {
  'math.POW': ofTwoDoubles('The first to the power of the second.', Math.pow),
  'math.ATAN2': ofTwoDoubles('The angle of the point (second, first), in radians.', Math.atan2),
  'math.HYPOT': ofTwoDoubles('The root of the sum of the squares.', Math.hypot),
  'math.MAX': choosing('The greater of two numbers.', Math.max),
  'math.MIN': choosing('The lesser of two numbers.', Math.min),
  'math.SIGNUM': overloaded(
    '-1, 0 or 1.',
    overload(['float'], 'float', { columns: mapNumbers('float', Math.sign) }),
    signOfDouble,
    forUntyped(['bytearray'], signOfDouble),
  ),
  'math.RINT': ofDouble('The nearest whole number; a half goes to the even one.', roundHalfEven),
  'math.EXPM1': ofDouble('`EXP`, less 1.', Math.expm1),
  'math.LOG1P': ofDouble('`LOG` of 1 more.', Math.log1p),
  'math.toDegrees': ofDouble('Radians as degrees.', (radians) => radians * (180 / Math.PI)),
  'math.toRadians': ofDouble('Degrees as radians.', (degrees) => degrees * (Math.PI / 180)),
};
