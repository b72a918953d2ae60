import { printable } from '../../errors/quote.ts';
import type { Outline, OutlineStep } from './outline.ts';

export const RENDERERS = { text: asText, mermaid: asMermaid, dot: asDot };

function asText(outlines: readonly Outline[]): string {
  const sections = outlines.map(({ title, steps }) => {
    const lines = steps.flatMap((step, index) =>
      linesOf(step, index).map((line, row) => (row === 0 ? '  ' : '       ') + line),
    );
    return joinLines([title, ...lines]);
  });
  return sections.join('\n');
}

function asMermaid(outlines: readonly Outline[]): string {
  // Mermaid reads HTML, Markdown, mathematics and directives within a label, so all but plain characters are spelled out.
  const escaped = (line: string): string =>
    line.replace(/[^\p{L}\p{N} ,.()=+/'?!-]/gu, (character) => `#${character.codePointAt(0)};`);
  const lines = outlines.flatMap(({ title, steps }, plan) => [
    `  subgraph plan${plan} ["${title}"]`,
    ...steps.flatMap((step, index) => [
      `    ${idOf(plan, index)}["${linesOf(step, index).map(escaped).join('<br>')}"]`,
      ...step.inputs.map((input) => `    ${idOf(plan, input)} --> ${idOf(plan, index)}`),
      ...step.scalars.map((scalar) => `    ${idOf(plan, scalar)} -.-> ${idOf(plan, index)}`),
    ]),
    '  end',
  ]);
  return joinLines(['flowchart TD', ...lines]);
}

function asDot(outlines: readonly Outline[]): string {
  // Graphviz reads entities even in a plain label.
  const escaped = (line: string): string => `${line.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')}\\l`;
  const lines = outlines.flatMap(({ title, steps }, plan) => [
    `  subgraph cluster_${plan} {`,
    `    label="${title}";`,
    ...steps.flatMap((step, index) => [
      `    ${idOf(plan, index)} [label="${linesOf(step, index).map(escaped).join('')}"];`,
      ...step.inputs.map((input) => `    ${idOf(plan, input)} -> ${idOf(plan, index)};`),
      ...step.scalars.map((scalar) => `    ${idOf(plan, scalar)} -> ${idOf(plan, index)} [style=dashed];`),
    ]),
    '  }',
  ]);
  return joinLines(['digraph plans {', '  node [shape=box];', ...lines, '}']);
}

function linesOf({ text, notes }: OutlineStep, index: number): string[] {
  return [`#${index + 1} ${text}`, ...notes].map(printable);
}

function idOf(plan: number, step: number): string {
  return `p${plan}s${step + 1}`;
}

function joinLines(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join('');
}
