import { describe, expect, it } from 'vitest';
import {
  ALL,
  codeOf,
  contentOf,
  entries,
  entry,
  kv,
  LOCAL,
  pairsOf,
  person,
  personSchema,
  REMOTE,
  SETUPS,
  startStore,
  thrown,
} from './support.js';

describe.each(SETUPS)('a transaction on $name', (setup) => {
  it('is one for all handles', async () => {
    const { store, open } = await startStore(setup);
    const other = await open();
    expect([await codeOf(store.commit()), await codeOf(store.rollback())]).toEqual(['', '']);
    await store.startTransaction();
    await other.put('a', 1);
    expect(await codeOf(other.startTransaction())).toBe('');
    expect(await store.get('a')).toBe(1);
    await other.rollback();
    expect(await contentOf(store)).toEqual({});
  });

  it('shows its writes to reads, in order among the stored rows', async () => {
    const { store } = await startStore(setup);
    const keys = Array.from({ length: 3000 }, (_, index) => `k${10000 + index}`);
    await store.putBatch(keys.filter((_, index) => index % 2).map((key) => entry(key, 'stored')));
    await store.startTransaction();
    await store.putBatch(
      keys.filter((_, index) => index % 3 === 0).map((key) => entry(key, 'new')),
    );
    await store.deleteBatch(keys.filter((_, index) => index % 5 === 0));
    await store.put('z', 'last');
    const expected = keys.flatMap((key, index) => {
      if (index % 5 === 0 || (index % 3 !== 0 && index % 2 === 0)) return [];
      return [[key, index % 3 === 0 ? 'new' : 'stored']];
    });
    expect(pairsOf(await store.getEntries('k'))).toEqual(expected);
    expect(await store.getResultSize(new kv.Query())).toBe(expected.length + 1);
    expect(await codeOf(store.get('k10005'))).toBe(15100004);
    await store.commit();
    expect(pairsOf(await store.getEntries(' '))).toEqual([...expected, ['z', 'last']]);
  });

  it('refuses result sets, local listeners and backups', async () => {
    const { store } = await startStore(setup);
    await store.backup('first');
    await store.startTransaction();
    const calls = [store.getResultSet('a'), store.backup('second'), store.restore('first')];
    expect(await Promise.all(calls.map(codeOf))).toEqual(['', '', '']);
    for (const type of [LOCAL, ALL])
      expect(thrown(() => store.on('dataChange', type, () => {})).code).toBe('');
    store.on('dataChange', REMOTE, () => {});
  });

  it('outlives a failed write, and keeps what came before a schema error', async () => {
    const { store } = await startStore(setup, { schema: personSchema() });
    await store.put('old', person('Old', 7));
    await store.startTransaction();
    await store.put('old', person('Old', 8));
    expect(await codeOf(store.put('', '{}'))).toBe(401);
    expect(await codeOf(store.putBatch(entries({ a: '{"age":7}', b: 'bad', c: '{}' })))).toBe('');
    const sevens = await store.getEntries(new kv.Query().equalTo('age', 7));
    expect(pairsOf(sevens)).toEqual([['a', person('', 7)]]);
    await store.commit();
    expect(Object.keys(await contentOf(store))).toEqual(['a', 'old']);
  });

  it('sends one merged notification on commit, and none on rollback', async () => {
    const { store, listen, settled } = await startStore(setup);
    await store.putBatch(entries({ replaced: 'old', deleted: 'old' }));
    const heard = listen(store);
    for (const end of ['rollback', 'commit']) {
      await store.startTransaction();
      await store.putBatch(entries({ inserted: 'first', fleeting: 'x', deleted: 'changed' }));
      await store.deleteBatch(['replaced', 'fleeting', 'deleted']);
      await store.putBatch(entries({ inserted: 'second', replaced: 'new' }));
      await settled();
      expect(heard).toEqual([]);
      await store[end]();
    }
    await settled();
    expect(heard).toMatchObject([
      {
        insertEntries: [entry('inserted', 'second')],
        updateEntries: [entry('replaced', 'new')],
        deleteEntries: [entry('deleted', 'old')],
      },
    ]);
  });

  it('is rolled back by the last close', async () => {
    const { store, open, close, hintIds } = await startStore(setup);
    await store.startTransaction();
    await store.put('a', 1);
    await close();
    expect(await contentOf(await open())).toEqual({});
    expect(hintIds()).toEqual(['transaction-dropped']);
  });
});
