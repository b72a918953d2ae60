/**
 * A job reads `events` and `accounts`, which has one event for each account, and makes `result`. The same names are
 * tables in its checks, where the columns of `result` are text, named `c0`, `c1` and so on.
 */
export interface Job {
  readonly name: string;
  readonly statements: string;
  readonly columnCount: number;
  /** Pairs of queries that must give the same rows, in any order. */
  readonly checks: readonly (readonly [actual: string, expected: string])[];
}

export const order: Job = {
  name: 'order',
  statements: 'result = ORDER events BY account;',
  columnCount: 5,
  checks: [
    ['FROM result', 'FROM events'],
    // The sort is stable, so the ids ascend within an account.
    [
      `SELECT count(*) FROM (SELECT c1, c0::BIGINT AS id, lag(c1) OVER () AS c1_before, lag(c0::BIGINT) OVER () AS id_before
       FROM result) WHERE (c1, id) < (c1_before, id_before) AND id_before IS NOT NULL`,
      'SELECT 0',
    ],
  ],
};

export const groupWithBags: Job = {
  name: 'group with bags',
  statements: 'result = GROUP events BY account;',
  columnCount: 2,
  checks: [
    ['SELECT count(*) FROM result', 'SELECT count(DISTINCT account) FROM events'],
    [
      "SELECT c0, unnest(string_split(c1[3:-3], '),(')) FROM result",
      "SELECT account, concat_ws(',', id, account, item, amount, note) FROM events",
    ],
  ],
};

export const aggregates: Job = {
  name: 'group with aggregates',
  statements: `
    grouped = GROUP events BY account;
    result = FOREACH grouped GENERATE group, COUNT(events), SUM(events.amount), MAX(events.item);`,
  columnCount: 4,
  checks: [['FROM result', 'SELECT account, count(*), sum(amount), max(item) FROM events GROUP BY account']],
};

export const distinctCount: Job = {
  name: 'count of a nested DISTINCT',
  statements: `
    grouped = GROUP events BY account;
    result = FOREACH grouped { items = DISTINCT events.item; GENERATE group, COUNT(items); };`,
  columnCount: 2,
  checks: [['FROM result', 'SELECT account, count(DISTINCT item) FROM events GROUP BY account']],
};

export const topOfGroup: Job = {
  name: 'nested ORDER with LIMIT',
  statements: `
    grouped = GROUP events BY account;
    result = FOREACH grouped {
      sorted = ORDER events BY amount DESC, id;
      top = LIMIT sorted 3;
      GENERATE FLATTEN(top);
    };`,
  columnCount: 5,
  checks: [
    ['FROM result', 'FROM events QUALIFY row_number() OVER (PARTITION BY account ORDER BY amount DESC, id) <= 3'],
  ],
};

export const distinct: Job = {
  name: 'distinct',
  statements: 'notes = FOREACH events GENERATE account, note; result = DISTINCT notes;',
  columnCount: 2,
  checks: [['FROM result', 'SELECT DISTINCT account, note FROM events']],
};

export function join(name: string, sides: readonly [string, string]): Job {
  return {
    name,
    statements: `
      joined = JOIN ${sides[0]} BY account, ${sides[1]} BY account;
      result = FOREACH joined GENERATE events::id, events::note, accounts::id, accounts::note;`,
    columnCount: 4,
    checks: [['FROM result', 'SELECT e.id, e.note, a.id, a.note FROM events AS e JOIN accounts AS a USING (account)']],
  };
}
