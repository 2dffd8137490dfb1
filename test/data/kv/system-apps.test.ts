import { describe, expect, it } from 'vitest';
import {
  BUNDLE,
  codeOf,
  contentOf,
  entries,
  entry,
  kv,
  pairsOf,
  SETUPS,
  startStore,
  thrown,
} from './support.js';

describe.each(SETUPS)('the system overloads of $name', (setup) => {
  async function start() {
    const started = await startStore(setup);
    await started.store.putBatch(entries({ a1: 1, a2: 2, b: 3 }));
    const { DataSharePredicates } = started.phone.require('@kit.ArkData').dataSharePredicates;
    return { ...started, where: () => new DataSharePredicates() };
  }

  it('throw 202 at an ordinary app, once the argument has parsed', async () => {
    const { store, where } = await start();
    expect(thrown(() => store.delete(where().inKeys(['b']))).code).toBe(202);
    expect(thrown(() => store.getResultSet(where())).code).toBe(202);
    expect(thrown(() => store.delete(where().equalTo('a', 1))).code).toBe(401);
    expect(thrown(() => store.delete(where())).code).toBe(401);
    expect(pairsOf(await store.getEntries(where().inKeys(['b', ' a1', 'c'])))).toEqual([
      ['a1', 1],
      ['b', 3],
    ]);
  });

  it('work for a system app', async () => {
    const { phone, where, optionsWith } = await start();
    phone.context.applicationInfo = { ...phone.context.applicationInfo, systemApp: true };
    const manager = kv.createKVManager({ context: phone.context, bundleName: BUNDLE });
    const store = await manager.getKVStore('notes', optionsWith());
    expect((await store.getResultSet(where().prefixKey('a'))).getCount()).toBe(2);
    await store.delete(where().inKeys(['a1', 'a2']));
    await store.putBatch([
      { key: 'c', value: 1.5, other: 1 },
      { key: 'd', value: null },
      entry('e', true),
    ]);
    expect(await contentOf(store)).toEqual({ b: 3, c: 1.5, d: '', e: true });
    for (const bucket of [{ key: 'f' }, { value: 1 }])
      expect(await codeOf(store.putBatch([bucket]))).toBe(401);
  });
});
