import { describe, expect, it, vi } from 'vitest';
import { startPhone, thrownBy } from './support.js';

async function listening() {
  const phone = await startPhone();
  const store = phone.open();
  const listener = vi.fn();
  /** Puts `entries`, flushes, and returns what the listener has heard since the last time. */
  const heardAfter = async (entries = {}, writer = store) => {
    for (const [key, value] of Object.entries(entries)) writer.putSync(key, value);
    writer.flushSync();
    await phone.emulator.settled();
    return listener.mock.calls.splice(0).map(([data]) => data);
  };
  return { ...phone, store, listener, heardAfter };
}

describe.each(['change', 'multiProcessChange'])('%s', (event) => {
  it('fires after a flush, in a later turn, once per key', async () => {
    const { emulator, store, listener, heardAfter } = await listening();
    store.on(event, listener);
    store.on(event, listener);
    store.putSync('a', 1);
    store.putSync('a', 2);
    store.putSync('b', 1);
    await emulator.settled();
    store.flushSync();
    expect(listener).not.toHaveBeenCalled();
    expect(await heardAfter()).toEqual(['a', 'b']);
  });

  it('counts deletes, clears and changes undone, but not the same value again', async () => {
    const { store, listener, heardAfter } = await listening();
    await heardAfter({ a: 1, b: { x: 1 }, c: Uint8Array.of(1) });
    store.on(event, listener);
    expect(await heardAfter({ a: 1, b: { x: 1 }, c: Uint8Array.of(1) })).toEqual([]);
    store.putSync('a', 2);
    expect(await heardAfter({ a: 1 })).toEqual(['a']);
    store.deleteSync('a');
    store.deleteSync('absent');
    expect(await heardAfter()).toEqual(['a']);
    store.clearSync();
    expect(await heardAfter()).toEqual(['b', 'c']);
  });

  it('belongs to one object, and ends with off even when a call is on its way', async () => {
    const { open, store, listener, heardAfter } = await listening();
    store.on(event, listener);
    open().off(event);
    store.off(event, () => {});
    expect(await heardAfter({ a: 1 }, open())).toEqual(['a']);
    for (const [index, rest] of [[listener], [], [null], [undefined]].entries()) {
      store.on(event, listener);
      store.putSync('b', index);
      store.flushSync();
      store.off(event, ...rest);
      expect(await heardAfter({ c: index })).toEqual([]);
    }
  });

  it('crosses an eviction only if it is multiProcessChange, and refreshes nothing', async () => {
    const { reopen, store, listener, heardAfter } = await listening();
    store.on(event, listener);
    expect(await heardAfter({ a: 1 }, reopen())).toEqual(event === 'change' ? [] : ['a']);
    expect(store.hasSync('a')).toBe(false);
  });
});

describe('dataChange', () => {
  it('fires once per flush with the watched keys, null for a removed one', async () => {
    const { store, listener, heardAfter } = await listening();
    store.on('dataChange', ['a', 'b'], listener);
    store.on('dataChange', ['c'], listener);
    expect(await heardAfter({ a: 1, b: [true], c: 3 })).toEqual([{ a: 1, b: [true] }]);
    expect(await heardAfter({ c: 4 })).toEqual([]);
    store.deleteSync('a');
    expect(await heardAfter()).toEqual([{ a: null }]);
  });

  it('lists the keys in sorted order', async () => {
    const { store, listener, heardAfter } = await listening();
    store.on('dataChange', ['c', 'b', 'a'], listener);
    const [data] = await heardAfter({ b: 1, c: 1, a: 1 });
    expect(Object.keys(data)).toEqual(['a', 'b', 'c']);
  });

  it('is narrowed by off with keys, and dropped by the last key or by none', async () => {
    const { store, listener, heardAfter } = await listening();
    store.on('dataChange', ['a', 'b'], listener);
    store.off('dataChange', ['a'], listener);
    expect(await heardAfter({ a: 1, b: 1 })).toEqual([{ b: 1 }]);
    store.off('dataChange', ['b']);
    store.on('dataChange', ['a'], listener);
    expect(await heardAfter({ a: 2, b: 2 })).toEqual([{ a: 2 }]);
    store.off('dataChange', []);
    expect(await heardAfter({ a: 3 })).toEqual([]);
  });
});

it('a listener that throws is reported and stops no other', async () => {
  const { store, listener, heardAfter, hints } = await listening();
  store.on('change', () => JSON.parse('{'));
  store.on('change', listener);
  await expect(heardAfter({ a: 1 })).rejects.toThrow(SyntaxError);
  expect(await heardAfter()).toEqual(['a']);
  expect(hints()).toMatchObject([{ id: 'app-threw' }]);
});

it('on and off refuse wrong arguments with "401"', async () => {
  const { store, listener } = await listening();
  for (const [method, ...args] of [
    ['on', 'change'],
    ['on', 'changed', listener],
    ['on', 1, listener],
    ['on', 'change', 'listener'],
    ['on', 'change', ['a'], listener],
    ['on', 'dataChange', listener],
    ['on', 'dataChange', [], listener],
    ['on', 'dataChange', [1], listener],
    ['off'],
    ['off', 'changed'],
    ['off', 'change', 'listener'],
    ['off', 'dataChange'],
    ['off', 'dataChange', listener],
  ]) {
    expect(thrownBy(() => store[method](...args)).code, `${method} ${args[0]}`).toBe('401');
  }
});
