// Random rows and queries, each query both as calls on a Query and as the SQL a device runs.
import fc from 'fast-check';
import Database from 'libsql';
import { onTestFinished } from 'vitest';
import { Query } from '../../../../src/data/kv/api/query.js';
import { BOOLEAN, DOUBLE, INTEGER, STRING, schemaOf } from './schemas.js';

const CASTS = { i: 'INT', d: 'REAL', s: 'TEXT', b: 'INT', 'o.i': 'INT', 'o.s': 'TEXT' };
const FIELDS = Object.keys(CASTS);
const SORTABLE = FIELDS.filter((field) => field !== 'b');

export function randomQuerySchema(indexed) {
  const fields = {
    i: [INTEGER, 'null'],
    d: [DOUBLE, 'null'],
    s: [STRING, 'a'],
    b: [BOOLEAN, 'null'],
    o: { i: [INTEGER, '2'], s: [STRING, ''] },
  };
  return schemaOf(fields, { indexes: indexed ? ['$.i', 'd', '$.s', '$.b', 'o.s'] : [] });
}

const INTEGERS = [0, 1, -1, 2, 10, 2147483647, -2147483648];
const DOUBLES = [...INTEGERS, 0.5, -2.25, 0.1 + 0.2, 0.3, 1 / 3, 1e-5, 1e-4, 1e14, 1e15, 2 ** 53];
const TEXTS = [
  ...['', 'a', 'A', 'ab', 'aB', 'ba', 'aab', 'a b', 'a%', 'a_b', "it's", 'é', 'É', '😀', '\uff5e'],
  ...['0', '1', '1.0', ' 1 ', '+1', '1e1', '.5', '2.', '10', '1x', '0x1', '0.3', '0.0', 'true'],
  ...['1.0e+15', '1.0e-05', 'Inf', '9007199254740992', '9007199254740993', 'long'.repeat(30)],
];

const oneOf = (values) => fc.constantFrom(...values);
const orNull = (values) => fc.option(oneOf(values), { freq: 6 });
const sometimes = (arbitrary, freq = 2) => fc.option(arbitrary, { freq, nil: undefined });
const partial = (members) => fc.record(members, { requiredKeys: [], noNullPrototype: true });

const document = partial({
  i: orNull(INTEGERS),
  d: orNull(DOUBLES),
  s: orNull(TEXTS),
  b: orNull([true, false]),
  o: partial({ i: orNull(INTEGERS), s: orNull(TEXTS) }),
});

export function randomRows(count, seed) {
  const prefixes = ['a', 'ab', 'b', '😀', '\uff5e'];
  return fc.sample(document, { numRuns: count, seed, unbiased: true }).map((fields, n) => ({
    key: `${prefixes[n % prefixes.length]}${String(n).padStart(4, '0')}`,
    value: JSON.stringify(fields),
  }));
}

const column = (field) => `CAST(json_extract(value, '$.${field}') AS ${CASTS[field]})`;
// The driver binds a number as REAL and a bigint as INTEGER.
const bound = (value) => (typeof value === 'boolean' ? BigInt(value) : value);
const step = (method, args, sql, binds = []) => [{ method, args, sql, binds }];

const number = oneOf([...DOUBLES, -0, NaN, Infinity, -Infinity]);
const operand = fc.oneof(number, oneOf(TEXTS), fc.boolean());
const listOf = (item) => fc.array(item, { minLength: 1, maxLength: 5 });
const pattern = fc.string({ unit: oneOf([...'%%%__aAbé😀10.e+ ']), maxLength: 5 });

function comparisons(operators, fields) {
  return fc
    .tuple(oneOf(Object.entries(operators)), oneOf(fields), operand)
    .map(([[method, sql], field, value]) =>
      step(method, [`$.${field}`, value], `${column(field)} ${sql} ?`, [bound(value)]),
    );
}

function memberships(kind, list) {
  return fc.tuple(fc.boolean(), oneOf(FIELDS), list).map(([wanted, field, values]) => {
    const binds = [...values].map((value) =>
      values instanceof Int32Array ? BigInt(value) : value,
    );
    const sql = `${column(field)} ${wanted ? '' : 'NOT '}IN (${binds.map(() => '?').join()})`;
    return step(`${wanted ? 'in' : 'notIn'}${kind}`, [field, values], sql, binds);
  });
}

const predicate = fc.oneof(
  { weight: 3, arbitrary: comparisons({ equalTo: '=' }, FIELDS) },
  comparisons({ notEqualTo: '!=' }, FIELDS),
  comparisons({ greaterThan: '>', lessThanOrEqualTo: '<=' }, SORTABLE),
  comparisons({ lessThan: '<', greaterThanOrEqualTo: '>=' }, SORTABLE),
  memberships('String', listOf(oneOf(TEXTS))),
  memberships('Number', listOf(number)),
  memberships(
    'Number',
    listOf(oneOf(INTEGERS)).map((values) => Int32Array.from(values)),
  ),
  fc
    .tuple(oneOf(Object.entries({ like: 'LIKE', unlike: 'NOT LIKE' })), oneOf(FIELDS), pattern)
    .map(([[method, sql], field, text]) =>
      step(method, [field, text], `${column(field)} ${sql} ?`, [text]),
    ),
  fc
    .tuple(oneOf(Object.entries({ isNull: 'IS NULL', isNotNull: 'IS NOT NULL' })), oneOf(FIELDS))
    .map(([[method, sql], field]) => step(method, [field], `${column(field)} ${sql}`)),
);

// A flat list of steps, so that precedence is left to each side.
function condition(depth) {
  const term =
    depth === 0
      ? predicate
      : fc.oneof(
          { weight: 3, arbitrary: predicate },
          condition(depth - 1).map((steps) => [
            ...step('beginGroup', [], '('),
            ...steps,
            ...step('endGroup', [], ')'),
          ]),
        );
  const link = fc
    .tuple(oneOf(['and', 'or']), term)
    .map(([op, steps]) => [...step(op, [], op), ...steps]);
  return fc
    .tuple(term, fc.array(link, { maxLength: 3 }))
    .map(([first, rest]) => [...first, ...rest.flat()]);
}

export const randomQuery = fc.record({
  where: sometimes(fc.oneof(predicate, condition(2)), 12),
  prefix: fc.oneof(fc.constant(undefined), oneOf(['a', 'ab', '😀', 'a00', 'none'])),
  order: fc.array(fc.tuple(oneOf(SORTABLE), oneOf(['Asc', 'Desc'])), { maxLength: 2 }),
  page: sometimes(fc.tuple(fc.nat(20), fc.nat(8))),
  suggested: sometimes(oneOf(FIELDS)),
});

export function toQuery({ where = [], prefix, order, page, suggested }) {
  const query = new Query();
  for (const { method, args } of where) query[method](...args);
  if (prefix) query.prefixKey(prefix);
  for (const [field, direction] of order) query[`orderBy${direction}`](field);
  if (page) query.limit(...page);
  if (suggested) query.setSuggestIndex(suggested);
  return query;
}

/** Loads rows into SQLite, and returns a function from a random query to the keys it selects. */
export function sqliteOracle(rows) {
  const db = new Database(':memory:');
  onTestFinished(() => void db.close());
  db.exec('CREATE TABLE rows (key TEXT, value TEXT)');
  const insert = db.prepare('INSERT INTO rows VALUES (?, ?)');
  for (const { key, value } of rows) insert.run([key, value]);
  return ({ where = [], prefix = '', order, page = [-1, 0] }) => {
    const filter = where.map(({ sql }) => sql).join(' ') || '1';
    // SQL leaves ties open; the emulator breaks them by key.
    const sorting = [...order.map(([field, direction]) => `${column(field)} ${direction}`), 'key'];
    const sql = `SELECT key FROM rows WHERE instr(key, ?) = 1 AND (${filter})
      ORDER BY ${sorting.join()} LIMIT ${page[0]} OFFSET ${page[1]}`;
    const selected = db.prepare(sql).all([prefix, ...where.flatMap(({ binds }) => binds)]);
    return selected.map(({ key }) => key);
  };
}
