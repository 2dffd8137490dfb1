import { describe, expect, it, vi } from 'vitest';
import {
  ALL,
  BUNDLE,
  DEVICE,
  entries,
  entry,
  LOCAL,
  REMOTE,
  SETUPS,
  startStore,
  thrown,
} from './support.js';

describe.each(SETUPS)('dataChange on $name', (setup) => {
  it('tells LOCAL and ALL listeners of each write that touches a row', async () => {
    const { store, listen, settled, phone, eventsOf } = await startStore(setup);
    const [local, remote, all] = [LOCAL, REMOTE, ALL].map((type) => listen(store, type));
    await Promise.all([
      store.put('a', 'one'),
      store.putBatch(entries({ a: 'one', b: 'two' })),
      store.delete('absent'),
      store.putBatch([]),
      store.delete('b'),
    ]);
    await settled();
    const deviceId = setup.type === DEVICE ? phone.networkId : '';
    const nothing = { deviceId, insertEntries: [], updateEntries: [], deleteEntries: [] };
    expect(local).toEqual([
      { ...nothing, insertEntries: [entry('a', 'one')] },
      { ...nothing, insertEntries: [entry('b', 'two')], updateEntries: [entry('a', 'one')] },
      { ...nothing, deleteEntries: [entry('b', 'two')] },
    ]);
    expect(all).toEqual(local);
    expect(remote).toEqual([]);
    const event = {
      type: 'change',
      device: 'phone',
      bundleName: BUNDLE,
      module: 'kv',
      storeId: 'notes',
      origin: 'local',
    };
    expect(eventsOf('change')).toEqual(
      [['a'], ['a', 'b'], ['b']].map((keys) => ({ ...event, keys })),
    );
  });

  it('ignores a duplicate of the same type only, and removes a listener under every type', async () => {
    const { store, settled } = await startStore(setup);
    const listener = vi.fn();
    for (const type of [LOCAL, LOCAL, ALL]) store.on('dataChange', type, listener);
    await store.put('a', 1);
    await settled();
    store.off('dataChange', listener);
    await store.put('a', 2);
    await settled();
    expect(listener).toHaveBeenCalledTimes(2);
  });

  it('allows eight listeners over all handles; off() clears only its own handle', async () => {
    const { store, open, listen, settled } = await startStore(setup);
    const other = await open();
    const kept = listen(other);
    const [cleared] = Array.from({ length: 7 }, () => listen(store));
    expect(thrown(() => listen(other, REMOTE)).code).toBe(15100001);
    store.off('dataChange');
    const added = listen(other);
    await store.put('a', 1);
    await settled();
    expect([kept.length, cleared.length, added.length]).toEqual([1, 0, 1]);
  });

  it('cancels the deliveries on their way to a removed listener', async () => {
    const { store, settled } = await startStore(setup);
    const listener = vi.fn(() => store.off('dataChange', listener));
    store.on('dataChange', ALL, listener);
    await Promise.all([store.put('a', 1), store.put('b', 2)]);
    await settled();
    expect(listener).toHaveBeenCalledTimes(1);
  });

  it('is dropped by the last close', async () => {
    const { store, open, close, listen, settled } = await startStore(setup);
    const idle = await open();
    const heard = listen(store);
    await close();
    await close();
    await (await open()).put('a', 1);
    await settled();
    expect(heard).toEqual([]);
    expect(thrown(() => store.off('dataChange')).code).toBe(15100005);
    expect(thrown(() => listen(idle)).code).toBe(15100005);
    idle.off('dataChange');
  });
});

describe('on and off', () => {
  it('throw for wrong arguments', async () => {
    const { store, manager } = await startStore();
    const listener = () => {};
    const calls = [
      () => store.on('other', ALL, listener),
      () => store.on('dataChange', 3, listener),
      () => store.on('dataChange', listener),
      () => store.on('dataChange', ALL, 'listener'),
      () => store.on('syncComplete'),
      () => store.off('other'),
      () => store.off('dataChange', listener),
      () => store.off('dataChange', undefined),
      () => store.off('syncComplete', undefined),
      () => manager.on('other', listener),
      () => manager.on('distributedDataServiceDie'),
      () => manager.off('distributedDataServiceDie', undefined),
    ];
    expect(calls.map((call) => thrown(call).code)).toEqual(calls.map(() => 401));
  });

  it('keep a listener that throws from disturbing anything', async () => {
    const { store, listen, settled, hintIds } = await startStore();
    store.on('dataChange', ALL, () => JSON.parse('not JSON'));
    const heard = listen(store);
    await store.put('a', 1);
    await expect(settled()).rejects.toThrow(SyntaxError);
    expect(heard).toHaveLength(1);
    expect(hintIds()).toEqual(['app-threw']);
  });
});
