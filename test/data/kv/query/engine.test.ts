import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeFilter, encodeFilter } from '../../../../src/data/kv/engine/sync/query-filter.js';
import { compareUtf8 } from '../../../../src/base/text.js';
import { Query, querySpecOf } from '../../../../src/data/kv/api/query.js';
import { definitionOf } from '../../../../src/data/kv/api/schema.js';
import { compileQuery } from '../../../../src/data/kv/storage/query/compile.js';
import { likeMatcher } from '../../../../src/data/kv/storage/query/like.js';
import { queryCount, queryKeys, queryRows } from '../../../../src/data/kv/storage/query/run.js';
import { isQuerySpec } from '../../../../src/data/kv/storage/query/spec.js';
import { StoreSchema } from '../../../../src/replica/schema/schema.js';
import {
  randomQuery,
  randomQuerySchema,
  randomRows,
  sqliteOracle,
  toQuery,
} from './random-queries.js';
import { thrownBy } from './schemas.js';

const plain = new StoreSchema(definitionOf(randomQuerySchema(false)));
const indexed = new StoreSchema(definitionOf(randomQuerySchema(true)));
const compile = (query, schema = indexed) => compileQuery(querySpecOf(query), schema);

/** A view that counts the rows it hands out. */
function viewOf(input, schema) {
  const rows = input
    .map(({ key, value }) => ({ key, value: schema.conform(value) }))
    .sort((a, b) => compareUtf8(a.key, b.key));
  const values = new Map(rows.map(({ key, value }) => [key, value]));
  const terms = new Map(rows.map(({ key, value }) => [key, schema.indexTerms(value)]));
  const view = {
    rows,
    reads: 0,
    get(key) {
      view.reads++;
      return values.get(key);
    },
    async *scan(prefix) {
      for (const row of rows.filter(({ key }) => key.startsWith(prefix))) {
        view.reads++;
        yield [row];
      }
    },
    lookup: async (term) =>
      [...terms.keys()].filter((key) => terms.get(key).includes(term)).reverse(),
  };
  return view;
}

test.each([
  ['with indexes', indexed],
  ['without indexes', plain],
])(
  'random queries %s select what SQLite selects, also after a trip to a peer',
  async (_, schema) => {
    const view = viewOf(randomRows(100, 1), schema);
    const expectedKeys = sqliteOracle(view.rows);
    let answered = 0;
    const property = fc.asyncProperty(randomQuery, async (random) => {
      const spec = decodeFilter(encodeFilter(querySpecOf(toQuery(random))));
      expect(isQuerySpec(spec)).toBe(true);
      const keys = await queryKeys(view, compileQuery(spec, schema));
      expect(keys).toEqual(expectedKeys(random));
      if (keys.length > 0) answered++;
    });
    await fc.assert(property, { seed: schema === indexed ? 1 : 2, numRuns: 1500 });
    expect(answered).toBeGreaterThan(500);
  },
);

describe('rows read', () => {
  const rows = Array.from({ length: 3000 }, (_, n) => ({
    key: `k${String(n).padStart(4, '0')}`,
    value: JSON.stringify({ i: n % 1000, b: n % 2 === 0, o: { i: n } }),
  }));

  test.each([
    ['an equality', (q) => q.equalTo('i', 7), 3, 3],
    ['an equality with numeric text', (q) => q.equalTo('i', '7.0'), 3, 3],
    ['a list', (q) => q.inNumber('i', [7, 8, 7]), 6, 6],
    ['either of two equalities', (q) => q.equalTo('i', 7).or().equalTo('i', 9), 6, 6],
    ['an equality and more', (q) => q.lessThan('o.i', 100).and().equalTo('i', 7), 1, 3],
    ['an equality under a prefix', (q) => q.equalTo('i', 7).prefixKey('k1'), 1, 1],
    ['the first of two indexes', (q) => q.equalTo('b', true).and().equalTo('i', 8), 3, 1500],
    [
      'the suggested index',
      (q) => q.equalTo('b', true).and().equalTo('i', 8).setSuggestIndex('$.i'),
      3,
      3,
    ],
    ['an equality or something else', (q) => q.equalTo('i', 7).or().equalTo('o.i', 9), 4, 3000],
    ['a limit', (q) => q.limit(5, 2), 5, 7],
    ['a limit on an index', (q) => q.equalTo('b', true).limit(5, 0), 5, 5],
    ['a limit of none', (q) => q.orderByAsc('i').limit(0, 0), 0, 0],
  ])('for %s', async (_, build, found, reads) => {
    const view = viewOf(rows, indexed);
    expect(await queryRows(view, compile(build(new Query())))).toHaveLength(found);
    expect(view.reads).toBe(reads);
  });

  test('for a count and for listed keys', async () => {
    const view = viewOf(rows, indexed);
    expect(await queryCount(view, compile(new Query().equalTo('i', 7)))).toBe(3);
    const listed = compileQuery({ clauses: [], keys: ['k0002', 'gone', 'k0001'] }, undefined);
    expect(await queryKeys(view, listed)).toEqual(['k0001', 'k0002']);
    expect(view.reads).toBe(6);
  });
});

describe('LIKE', () => {
  test('agrees with a regular expression', () => {
    const textOf = (alphabet) => fc.string({ unit: fc.constantFrom(...alphabet), maxLength: 8 });
    const property = fc.property(textOf('%%_ab😀'), textOf('aab😀\n'), (pattern, text) => {
      const expression = new RegExp(
        `^${pattern.replaceAll('%', '.*').replaceAll('_', '.')}$`,
        'su',
      );
      expect(likeMatcher(pattern)(text)).toBe(expression.test(text));
    });
    fc.assert(property, { seed: 3, numRuns: 5000 });
  });

  test.each([
    ['%a'.repeat(20_000) + '%b%', false],
    ['%a'.repeat(20_000), true],
    ['%'.repeat(50_000), true],
    ['%_'.repeat(20_000) + 'b%', false],
    [`%${'_'.repeat(40_000)}b%`, false],
    [`%${'a'.repeat(40_000)}b`, false],
  ])('answers a pattern full of wildcards (%#)', (pattern, expected) => {
    expect(likeMatcher(pattern)('a'.repeat(1_000_000))).toBe(expected);
  });

  test('refuses what would take billions of steps', () => {
    const isLike = likeMatcher(`%${'a_'.repeat(20_000)}b%`);
    expect(thrownBy(() => isLike('a'.repeat(1_000_000))).kind).toBe('query-limit');
  });
});

describe('a query from a peer', () => {
  test.each([
    null,
    {},
    { clauses: [null] },
    { clauses: [{ op: 'constructor', field: 'i', value: 1 }] },
    { clauses: [{ op: 'equalTo', field: 'i' }] },
    { clauses: [{ op: 'like', field: 'i', value: 1 }] },
    { clauses: [{ op: 'in', field: 'i', values: [{}] }] },
    { clauses: [{ op: 'limit', limit: -1, offset: 0 }] },
    { clauses: [], prefix: 1 },
    { clauses: [], keys: 'a' },
  ])('is not recognised as %j', (spec) => {
    expect(isQuerySpec(spec)).toBe(false);
  });

  test.each([
    [Array(100_000).fill({ op: 'beginGroup' })],
    [Array(100_000).fill({ op: 'endGroup' })],
    [[{ op: 'and', field: 'i', parts: 1 }]],
  ])('is refused if it is nonsense (%#)', (clauses) => {
    expect(thrownBy(() => compileQuery({ clauses }, indexed)).kind).toBe('query');
  });

  test('may carry members that mean nothing', () => {
    const query = compileQuery({ clauses: [{ op: 'isNull', field: 'i', parts: 1 }] }, indexed);
    expect(query.matches('k', '{}')).toBe(true);
  });
});
