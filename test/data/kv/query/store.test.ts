import fc from 'fast-check';
import { MemoryLevel } from 'memory-level';
import { describe, expect, test } from 'vitest';
import { distributedKVStore } from '../../../../src/index.js';
import { DataSharePredicates } from '../../../../src/data/kv/api/data-share-predicates/api.js';
import { startEmulator } from '../../../support/emulator.js';
import {
  randomQuery,
  randomQuerySchema,
  randomRows,
  sqliteOracle,
  toQuery,
} from './random-queries.js';
import { BOOLEAN, INTEGER, STRING, schemaOf, thrownBy } from './schemas.js';

const { KVStoreType, Query, SecurityLevel } = distributedKVStore;
const BUNDLE = 'com.example.queries';
const FIELDS = {
  n: [INTEGER, '0'],
  s: [STRING],
  b: [BOOLEAN, 'null'],
  o: { n: [INTEGER, 'null'] },
};

/** One database for each location, so that a store can be reopened. */
function inMemory() {
  const databases = new Map();
  return (location) => {
    if (!databases.has(location)) databases.set(location, new MemoryLevel());
    return databases.get(location);
  };
}

async function startStores(kvStoreType, storage, options = {}) {
  const { emulator } = await startEmulator({ storage, bundleName: BUNDLE });
  const { context } = await emulator.addDevice({ name: 'phone' });
  const manager = distributedKVStore.createKVManager({ context, bundleName: BUNDLE });
  /** Closes the store if it is open, and opens it with `schema`. */
  return async (schema) => {
    await manager.closeKVStore(BUNDLE, 'store');
    return manager.getKVStore('store', {
      kvStoreType,
      securityLevel: SecurityLevel.S1,
      schema,
      ...options,
    });
  };
}

const putAll = (store, rows) => Promise.all(rows.map(({ key, value }) => store.put(key, value)));
const keysOf = async (store, query) => (await store.getEntries(query)).map(({ key }) => key);
const refusal = (words, code = '') => ({ code, hint: expect.stringContaining(words) });
const numbered = (count) =>
  Array.from({ length: count }, (_, n) => ({
    key: `k${String(n).padStart(4, '0')}`,
    value: `{"n":${n}}`,
  }));

async function resultSetKeys(store, query) {
  const resultSet = await store.getResultSet(query);
  const keys = [];
  while (resultSet.moveToNext()) keys.push(resultSet.getEntry().key);
  await store.closeResultSet(resultSet);
  return keys;
}

function chainOf(predicates) {
  const query = new Query().equalTo('n', 0);
  for (let n = 1; n < predicates; n++) query.or().equalTo('n', n);
  return query;
}

describe.each([
  ['SINGLE_VERSION', 'disk', 1],
  ['SINGLE_VERSION', 'memory-level', 2],
  ['DEVICE_COLLABORATION', 'disk', 3],
  ['DEVICE_COLLABORATION', 'memory-level', 4],
])('%s on %s', (type, backend, seed) => {
  const start = (options) =>
    startStores(KVStoreType[type], backend === 'disk' ? undefined : inMemory(), options);

  async function filledStore(schema = schemaOf(FIELDS)) {
    const store = await (await start())(schema);
    await putAll(store, numbered(3));
    return store;
  }

  test.each([
    ['without indexes', false, false],
    ['with indexes', true, false],
    ['with indexes, encrypted', true, true],
  ])('random queries %s agree with SQLite', async (_, indexed, encrypt) => {
    const store = await (await start({ encrypt }))(randomQuerySchema(indexed));
    // Overwrites and deletes must leave nothing behind in an index.
    const rows = randomRows(70, seed);
    await putAll(store, randomRows(80, seed + 10));
    await putAll(store, rows);
    await store.deleteBatch(rows.slice(0, 10).map(({ key }) => key));
    const entries = await store.getEntries(new Query());
    expect(entries).toHaveLength(70);
    const expectedKeys = sqliteOracle(
      entries.map(({ key, value }) => ({ key, value: value.value })),
    );

    const property = fc.asyncProperty(randomQuery, async (random) => {
      const [query, expected] = [toQuery(random), expectedKeys(random)];
      expect(await keysOf(store, query)).toEqual(expected);
      expect(await resultSetKeys(store, query)).toEqual(expected);
      if (expected.length === 0 || random.page || random.order.length > 0) return;
      expect(await store.getResultSize(query)).toBe(expected.length);
    });
    await fc.assert(property, { seed: seed * 4 + Number(indexed) + Number(encrypt), numRuns: 80 });
  });

  test('without a schema, a query selects by key alone', async () => {
    const store = await (await start())(undefined);
    await putAll(store, [...numbered(4), { key: 'other', value: 1 }]);
    const page = new Query().prefixKey('o').limit(2, 1).setSuggestIndex('n').prefixKey('k');
    expect(await keysOf(store, page)).toEqual(['k0001', 'k0002']);
    for (const query of [new Query().equalTo('n', 1), new Query().orderByAsc('n')]) {
      await expect(store.getEntries(query)).rejects.toMatchObject(refusal('needs a schema'));
    }
  });

  test('a malformed query rejects, and the hint says what to change', async () => {
    const store = await filledStore();
    const one = () => new Query().equalTo('n', 1);
    for (const [query, words] of [
      [new Query().isNull('N'), 'declares only n, s, b, o.n'],
      [new Query().isNull('o'), 'no field "o"'],
      [new Query().isNull('n-1'), 'a field name is'],
      [new Query().isNull('a.b.c.d.e'), 'at most 4 levels'],
      [new Query().lessThan('b', 1), 'which is a boolean'],
      [new Query().orderByDesc('b'), 'which is a boolean'],
      [one().isNull('s'), 'put and() or or() between equalTo("n") and isNull("s")'],
      [new Query().prefixKey('k').and().isNull('s'), 'take no and()'],
      [one().or(), 'or() must be followed by a predicate'],
      [one().and().and().isNull('s'), 'not by and()'],
      [one().endGroup(), 'has no beginGroup()'],
      [new Query().beginGroup().isNull('s'), 'has no endGroup()'],
      [new Query().beginGroup().endGroup(), 'not by endGroup()'],
      [new Query().orderByAsc('n').isNull('s'), 'cannot follow orderByAsc("n")'],
      [new Query().limit(1, 0).orderByAsc('n'), 'cannot follow limit()'],
      [new Query().setSuggestIndex('n').limit(1, 0), 'cannot follow setSuggestIndex("n")'],
      [chainOf(129).limit(1, 0), 'more than 257 clauses'],
    ]) {
      await expect(store.getEntries(query)).rejects.toMatchObject(refusal(words));
      await expect(store.getResultSet(query)).rejects.toMatchObject(refusal(words));
    }
    expect(await keysOf(store, chainOf(129).setSuggestIndex('unknown'))).toHaveLength(3);
  });

  test('an operand over its limit rejects 15100001', async () => {
    const store = await filledStore();
    const list = (length) => new Query().inNumber('n', [...Array(length).keys()]);
    const pattern = (length) => new Query().like('s', '%'.repeat(length));
    expect(await keysOf(store, list(128))).toHaveLength(3);
    expect(await keysOf(store, pattern(50_000))).toHaveLength(3);
    await expect(store.getEntries(list(129))).rejects.toMatchObject(refusal('129 items', 15100001));
    await expect(store.getEntries(pattern(50_001))).rejects.toMatchObject(
      refusal('50001 bytes', 15100001),
    );
  });

  test('a costly pattern and a deep value are refused', async () => {
    const store = await filledStore();
    await store.put('long', JSON.stringify({ s: 'a'.repeat(100_000) }));
    expect(await keysOf(store, new Query().like('s', `${'%a'.repeat(20_000)}%b%`))).toEqual([]);
    const costly = new Query().like('s', `%${'a'.repeat(20_000)}b%`);
    await expect(store.getEntries(costly)).rejects.toMatchObject(refusal('Shorten', 15100001));
    await expect(store.put('deep', '{"x":'.repeat(500_000))).rejects.toMatchObject(
      refusal('100 levels'),
    );
  });

  test('getResultSize refuses no match, an order and a limit', async () => {
    const store = await filledStore();
    await expect(store.getResultSize(new Query().equalTo('n', 9))).rejects.toMatchObject({
      code: 15100004,
    });
    for (const query of [new Query().orderByAsc('n'), new Query().limit(1, 0)]) {
      await expect(store.getResultSize(query)).rejects.toMatchObject(refusal('Leave them out'));
    }
  });

  test('a query counts as it was at the call', async () => {
    const store = await filledStore();
    const query = new Query().equalTo('n', 1);
    const pending = keysOf(store, query);
    query.reset();
    expect(await pending).toEqual(['k0001']);
  });

  test('getEntries takes predicates', async () => {
    const store = await filledStore();
    const predicates = new DataSharePredicates().inKeys(['k0002', 'k0000', 'gone']);
    expect(await keysOf(store, predicates)).toEqual(['k0000', 'k0002']);
    expect(await keysOf(store, predicates.beginWrap().greaterThan('n', 0))).toEqual(['k0002']);
    const many = new DataSharePredicates().inKeys(numbered(129).map(({ key }) => key));
    await expect(store.getEntries(many)).rejects.toMatchObject(refusal('129 items', 15100001));
  });

  test('the other uses of predicates are for system apps', async () => {
    const store = await filledStore();
    const keys = new DataSharePredicates().inKeys(['k0000']);
    expect(thrownBy(() => store.getResultSet(keys)).code).toBe(202);
    expect(thrownBy(() => store.delete(keys)).code).toBe(202);
    expect(thrownBy(() => store.delete(keys.prefixKey('k'))).code).toBe(401);
  });

  test('a value gets its defaults, and a misfit spoils its whole batch', async () => {
    const store = await filledStore();
    expect(await store.getEntries('k0001')).toEqual([
      { key: 'k0001', value: { type: 123, value: '{"n":1,"s":""}' } },
    ]);
    const batch = ['{}', '{"n":1.5}'].map((value, n) => ({
      key: `new${n}`,
      value: { type: STRING, value },
    }));
    await expect(store.putBatch(batch)).rejects.toMatchObject(refusal('field "n" is 1.5'));
    await expect(store.put('new', 1)).rejects.toMatchObject(refusal('must be a string'));
    expect(await store.getEntries('new')).toEqual([]);
  });

  test('a bad schema rejects the open', async () => {
    const open = await start();
    await expect(open(schemaOf({ n: [INTEGER] }))).rejects.toMatchObject(refusal('has no default'));
    await expect(open(new distributedKVStore.Schema())).rejects.toMatchObject(refusal('no fields'));
  });

  test('a plain store takes a schema only if all its values fit', async () => {
    const open = await start();
    const schema = schemaOf(FIELDS, { indexes: ['n'] });
    await putAll(await open(undefined), [
      { key: 'fits', value: '{}' },
      { key: 'misfit', value: '{"n":"1"}' },
    ]);
    await expect(open(schema)).rejects.toMatchObject(refusal('field "n"'));
    const plain = await open(undefined);
    expect(await plain.get('fits')).toBe('{}');
    await plain.delete('misfit');
    const store = await open(schema);
    expect(await store.get('fits')).toBe('{"n":0,"s":""}');
    expect(await keysOf(store, new Query().equalTo('n', 0))).toEqual(['fits']);
  });

  test('a schema can gain fields and change indexes, but not change a field', async () => {
    const open = await start();
    await putAll(await open(schemaOf(FIELDS, { indexes: ['s'] })), numbered(2));
    const changed = schemaOf({ ...FIELDS, n: [INTEGER, '1'] });
    await expect(open(changed)).rejects.toMatchObject(refusal('field "n" had default 0'));
    const store = await open(
      schemaOf({ ...FIELDS, added: [INTEGER, '7'] }, { indexes: ['added', 'n'] }),
    );
    expect(await keysOf(store, new Query().equalTo('added', 7))).toEqual(['k0000', 'k0001']);
    expect(await keysOf(store, new Query().equalTo('n', 1))).toEqual(['k0001']);
    await expect(open(schemaOf(FIELDS))).rejects.toMatchObject(refusal('"added" was removed'));
  });

  test('without its schema a store is read-only', async () => {
    const open = await start();
    await putAll(await open(schemaOf(FIELDS)), numbered(1));
    const store = await open(undefined);
    expect(await keysOf(store, new Query().prefixKey('k'))).toEqual(['k0000']);
    await expect(store.put('k', '{}')).rejects.toMatchObject(refusal('schema'));
    await expect(store.delete('k0000')).rejects.toMatchObject(refusal('schema'));
    await expect(store.getEntries(new Query().isNull('n'))).rejects.toMatchObject(
      refusal('schema'),
    );
  });

  test('an indexed query sees the writes of an open transaction, until they are rolled back', async () => {
    const store = await filledStore(schemaOf(FIELDS, { indexes: ['n'] }));
    const ones = new Query().equalTo('n', 1);
    await store.startTransaction();
    await putAll(store, [
      { key: 'k0001', value: '{"n":5}' },
      { key: 'new', value: '{"n":1}' },
    ]);
    expect(await keysOf(store, ones)).toEqual(['new']);
    await store.rollback();
    expect(await keysOf(store, ones)).toEqual(['k0001']);
  });
});

describe.each(['SINGLE_VERSION', 'DEVICE_COLLABORATION'])('%s', (type) => {
  test.each([false, true])('an indexed equality does not scan (encrypt: %s)', async (encrypt) => {
    let reads = 0;
    const counted = (owner, method) => {
      const original = owner[method].bind(owner);
      owner[method] = async (...args) => {
        const result = await original(...args);
        reads += method === '_next' ? 1 : result.length;
        return result;
      };
    };
    const counting = (iterator) => {
      for (const method of ['_next', '_nextv', '_all']) counted(iterator, method);
      return iterator;
    };
    class CountingLevel extends MemoryLevel {
      _getSync(...args) {
        reads++;
        return super._getSync(...args);
      }
      _iterator = (options) => counting(super._iterator(options));
      _keys = (options) => counting(super._keys(options));
      _values = (options) => counting(super._values(options));
    }
    const open = await startStores(KVStoreType[type], () => new CountingLevel(), { encrypt });
    const store = await open(schemaOf(FIELDS, { indexes: ['n'] }));
    await putAll(store, numbered(1000));
    const readsFor = async (query) => {
      reads = 0;
      expect(await keysOf(store, query)).toEqual(['k0500']);
      return reads;
    };
    expect(await readsFor(new Query().equalTo('n', 500))).toBeLessThan(10);
    expect(await readsFor(new Query().like('n', '500'))).toBeGreaterThanOrEqual(1000);
  });
});
