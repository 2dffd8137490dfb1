import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, it, vi } from 'vitest';
import { codeOf, entries, entry, SETUPS, startStore, thrown } from './support.js';

const flagsOf = (rows) => [rows.isBeforeFirst(), rows.isFirst(), rows.isLast(), rows.isAfterLast()];

describe.each(SETUPS)('a result set of $name', (setup) => {
  async function startRows(options = {}) {
    const started = await startStore(setup, options);
    await started.store.putBatch(entries({ k1: 'one', k2: 'two', k3: 'three', other: 'x' }));
    return { ...started, rows: await started.store.getResultSet('k') };
  }

  it('moves even when it misses the rows, as far as just outside them', async () => {
    const { rows } = await startRows();
    expect([rows.getCount(), rows.getPosition(), rows.getEntry()]).toEqual([3, -1, undefined]);
    const moves = [
      ['moveToNext', [], 0, 'k1'],
      ['moveToLast', [], 2, 'k3'],
      ['moveToNext', [], 3],
      ['moveToNext', [], 3],
      ['moveToPrevious', [], 2, 'k3'],
      ['move', [-1.9], 1, 'k2'],
      ['move', [-9], -1],
      ['moveToPosition', [9], 3],
      ['moveToFirst', [], 0, 'k1'],
      ['moveToPosition', [-9], -1],
    ];
    for (const [method, args, position, key] of moves) {
      expect(rows[method](...args)).toBe(key !== undefined);
      expect([rows.getPosition(), rows.getEntry()?.key]).toEqual([position, key]);
      expect(flagsOf(rows)).toEqual([-1, 0, 2, 3].map((edge) => edge === position));
    }
    expect(thrown(() => rows.move('1')).code).toBe(401);
    expect(thrown(() => rows.moveToPosition()).code).toBe(401);
    expect(thrown(() => rows.getCount(1))).not.toHaveProperty('code');
  });

  it('is both before and after its rows when it has none', async () => {
    const rows = await (await startStore(setup)).store.getResultSet('k');
    for (const [method, position] of [
      ['moveToFirst', 0],
      ['moveToLast', -1],
      ['moveToNext', 0],
    ]) {
      expect([rows[method](), rows.getPosition()]).toEqual([false, position]);
      expect(flagsOf(rows)).toEqual([true, false, false, true]);
    }
  });

  it.each([false, true])('is a snapshot that outlives the store (encrypt: %s)', async (encrypt) => {
    const { rows, store, close } = await startRows({ encrypt });
    await store.putBatch(entries({ k1: 'changed', k0: 'new' }));
    await store.delete('k2');
    await close();
    const read = [];
    while (rows.moveToNext()) read.push(rows.getEntry());
    expect(read).toEqual([entry('k1', 'one'), entry('k2', 'two'), entry('k3', 'three')]);
    await store.closeResultSet(rows);
  });

  it('is of no use once closed', async () => {
    const { rows, store } = await startRows();
    await store.closeResultSet(rows);
    const error = thrown(() => rows.moveToFirst());
    expect(error.message).toMatch(/kvResultSet is nullptr!$/);
    expect(error).not.toHaveProperty('code');
    expect(await codeOf(store.closeResultSet(rows))).toBe(401);
    expect(thrown(() => store.closeResultSet({})).code).toBe(401);
  });

  it('takes one of eight places, over all handles', async () => {
    const { rows, store, open } = await startRows();
    const other = await open();
    const outcomes = await Promise.allSettled(
      Array.from({ length: 8 }, () => other.getResultSet('k')),
    );
    expect(outcomes.map(({ reason }) => reason?.code)).toEqual([...Array(7), 15100001]);
    await other.closeResultSet(rows);
    expect((await store.getResultSet('k')).getCount()).toBe(3);
  });

  it('keeps the store from being deleted', async () => {
    const { rows, store, remove, open } = await startRows();
    expect(await codeOf(remove())).toBe('');
    expect(await codeOf(store.get('k1'))).toBe(15100005);
    expect(await (await open()).get('k1')).toBe('one');
    await store.closeResultSet(rows);
    await remove();
  });

  it('ends with a restart', async () => {
    const { rows, phone, store } = await startRows();
    await phone.restart();
    rows.moveToFirst();
    expect(thrown(() => rows.getEntry()).code).toBe(15100005);
    await store.closeResultSet(rows);
  });
});

it('frees the place of a result set that was collected', async () => {
  setFlagsFromString('--expose-gc');
  const collectGarbage = runInNewContext('gc');
  const { store } = await startStore();
  for (let count = 0; count < 8; count++) await store.getResultSet('k').then(() => {});
  const rows = await vi.waitFor(
    () => {
      collectGarbage();
      return store.getResultSet('k');
    },
    { timeout: 10_000 },
  );
  expect(rows.getCount()).toBe(0);
});
