import type { Host, Screen } from '../host.ts';

const CODES = { bold: 1, dim: 2, red: 31, yellow: 33, cyan: 36 };

export type Paint = (style: keyof typeof CODES, text: string) => string;

export const PLAIN: Paint = (_, text) => text;

export function obeysEscapes(screen: Screen, env: Host['env']): boolean {
  return screen.isTTY === true && env.TERM !== 'dumb';
}

export function paintFor(screen: Screen, env: Host['env']): Paint {
  if (!obeysEscapes(screen, env) || env.NO_COLOR) return PLAIN;
  return (style, text) => `\x1b[${CODES[style]}m${text}\x1b[0m`;
}
