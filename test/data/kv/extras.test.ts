import { firstValueFrom, toArray } from 'rxjs';
import { describe, expect, it } from 'vitest';
import {
  clear,
  getMany,
  getVersioned,
  observeChanges,
  writeIfUnchanged,
} from '../../../src/extras/index.js';
import {
  codeOf,
  contentOf,
  DEVICE,
  entries,
  kv,
  REMOTE,
  SETUPS,
  startStore,
  thrown,
} from './support.js';

async function receive({ emulator, managerOn, optionsWith, store, settled }, content) {
  const tablet = await emulator.addDevice({ name: 'tablet' });
  await (await managerOn(tablet).getKVStore('notes', optionsWith())).putBatch(entries(content));
  store.sync([tablet.networkId], kv.SyncMode.PULL_ONLY);
  await settled();
}

describe.each(SETUPS)('extras on $name', (setup) => {
  it('read many keys, in call order and inside a transaction', async () => {
    const { store } = await startStore(setup);
    const [, before, , , inside] = await Promise.all([
      store.putBatch(entries({ a: 1, b: 2 })),
      getMany(store, ['b', 'absent', ' a']),
      store.startTransaction(),
      store.delete('a'),
      getMany(store, ['a', 'b']),
    ]);
    expect([before, inside]).toEqual([
      [2, undefined, 1],
      [undefined, 2],
    ]);
    expect(await getMany(store, [])).toEqual([]);
  });

  it("clear a store in one change, but for other devices' own rows", async () => {
    const started = await startStore(setup);
    const { store, listen, settled } = started;
    await receive(started, { theirs: 1 });
    const heard = listen(store);
    const [, count] = await Promise.all([store.put('a', 1), clear(store), store.put('b', 2)]);
    await settled();
    expect(count).toBe(setup.type === DEVICE ? 1 : 2);
    expect(heard.map(({ deleteEntries }) => deleteEntries.length)).toEqual([0, count, 0]);
    expect(await contentOf(store)).toEqual(setup.type === DEVICE ? { b: 2, theirs: 1 } : { b: 2 });
  });

  it('write several keys only if no version has changed', async () => {
    const { store } = await startStore(setup);
    await store.put('a', 1);
    const [a, b] = [await getVersioned(store, 'a'), await getVersioned(store, 'b')];
    expect([a.value, b.value]).toEqual([1, undefined]);
    const versions = { a: a.version, b: b.version };
    expect(
      await writeIfUnchanged(
        store,
        versions,
        new Map([
          ['a', undefined],
          ['b', 2],
        ]),
      ),
    ).toBe(true);
    await Promise.all([store.put('a', 1), store.delete('b')]);
    expect(await writeIfUnchanged(store, { a: a.version }, { c: 3 })).toBe(false);
    expect(await writeIfUnchanged(store, { b: b.version }, { c: 3 })).toBe(false);
    expect(await contentOf(store)).toEqual({ a: 1 });
  });

  it('lose no increment when writers race', async () => {
    const { store } = await startStore(setup);
    const increment = async () => {
      const { value = 0, version } = await getVersioned(store, 'count');
      if (!(await writeIfUnchanged(store, { count: version }, { count: value + 1 })))
        await increment();
    };
    await Promise.all(Array.from({ length: 10 }, increment));
    expect(await store.get('count')).toBe(10);
  });

  it('observe changes until the store closes, without counting as listeners', async () => {
    const started = await startStore(setup);
    const { store, close } = started;
    const collect = (type) => firstValueFrom(observeChanges(store, type).pipe(toArray()));
    const [remote, ...all] = [REMOTE, ...Array(9)].map(collect);
    await Promise.all([store.backup('first'), store.restore('first'), store.put('a', 1)]);
    await receive(started, { b: 2 });
    await close();
    const keysOf = async (changes) =>
      (await changes).map(({ insertEntries }) => insertEntries[0].key);
    expect([await keysOf(remote), await keysOf(all[8])]).toEqual([['b'], ['a', 'b']]);
    expect(await codeOf(collect())).toBe(15100005);
  });
});

describe('extras', () => {
  it('see a write that arrived by sync as a new version', async () => {
    const started = await startStore();
    const { version } = await getVersioned(started.store, 'a');
    await receive(started, { a: 1 });
    expect(await writeIfUnchanged(started.store, { a: version }, { a: 2 })).toBe(false);
  });

  it("reject with the store's own codes", async () => {
    const { store, close } = await startStore();
    const wrong = [
      getMany({}, ['a']),
      getMany(store, 'a'),
      getMany(store, ['']),
      getVersioned(store, 1),
      writeIfUnchanged(store, { a: 1 }, {}),
      writeIfUnchanged(store, {}, { a: null }),
      writeIfUnchanged(store, {}, []),
    ];
    expect(await Promise.all(wrong.map(codeOf))).toEqual(wrong.map(() => 401));
    expect(thrown(() => observeChanges(store, 9)).code).toBe(401);
    await store.startTransaction();
    expect(await codeOf(writeIfUnchanged(store, {}, { a: 1 }))).toBe('');
    await close();
    expect(await codeOf(clear(store))).toBe(15100005);
  });
});
