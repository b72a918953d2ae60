const CLOSERS = { '(': ')', '{': '}', '[': ']' };
const SCHEMA_OR_JSON = /^\S+: [{(]|^\{"/;

/** The lines of an output without what Pig leaves unspecified, so that two right outputs are equal. */
export function comparableLines(output, flags = []) {
  const unordered = flags.includes('ordered-bags') ? ['['] : ['[', '{'];
  const lines = output
    .replace(/\n$/, '')
    .split('\n')
    .map((line) => (flags.includes('exact') ? line : line.replace(/\d+\.\d+/g, roundIfLong)))
    .map((line) => (SCHEMA_OR_JSON.test(line) ? line : sortMembers(line, unordered)));
  return flags.includes('ordered') ? lines : lines.sort();
}

/** The last digits of a sum depend on the order of its terms. */
function roundIfLong(decimal) {
  if (decimal.replace(/^[0.]+|\./g, '').length < 14) return decimal;
  const rounded = String(Number(Number(decimal).toPrecision(12)));
  return rounded.includes('.') ? rounded : `${rounded}.0`;
}

/** Sorts what is between the brackets that `unordered` lists. A bracket that never closes is just text. */
function sortMembers(line, unordered) {
  const open = [{ opener: '', members: [''] }];
  const append = (text) => {
    const { members } = open.at(-1);
    members[members.length - 1] += text;
  };
  for (const character of line) {
    const { opener, members } = open.at(-1);
    if (character in CLOSERS) open.push({ opener: character, members: [''] });
    else if (opener && character === ',') members.push('');
    else if (character === CLOSERS[opener]) {
      open.pop();
      if (unordered.includes(opener)) members.sort();
      append(opener + members.join(',') + character);
    } else append(character);
  }
  return open.map(({ opener, members }) => opener + members.join(',')).join('');
}
