import { describe, expect, it } from 'vitest';
import {
  BUNDLE,
  codeOf,
  contentOf,
  entries,
  entry,
  kv,
  pairsOf,
  person,
  personSchema,
  rejection,
  SETUPS,
  startPhone,
  startStore,
} from './support.js';

const adults = () => new kv.Query().greaterThan('age', 17).orderByDesc('age');

describe.each(SETUPS)('$name with a schema', (setup) => {
  it.each([false, true])('answers field queries (encrypt: %s)', async (encrypt) => {
    const { store } = await startStore(setup, { schema: personSchema(), encrypt });
    await store.putBatch(entries({ a: person('A', 30), b: person('B', 9), c: person('C', 41) }));
    expect(await store.getEntries(adults())).toEqual([
      entry('c', person('C', 41), 123),
      entry('a', person('A', 30), 123),
    ]);
    expect(await store.getResultSize(new kv.Query().equalTo('$.age', 9))).toBe(1);
    const rows = await store.getResultSet(adults().prefixKey('a'));
    expect([rows.getCount(), rows.moveToFirst(), rows.getEntry().key]).toEqual([1, true, 'a']);
    expect(await codeOf(store.getEntries(new kv.Query().inNumber('age', Array(129).fill(1))))).toBe(
      15100001,
    );
    expect(await codeOf(store.getEntries(new kv.Query().equalTo('height', 1)))).toBe('');
  });

  it('refuses a misfit whole, names the field, and takes one more byte', async () => {
    const { store } = await startStore(setup, { schema: personSchema() });
    const error = await rejection(store.putBatch(entries({ a: '{}', b: '{"age":"old"}' })));
    expect(error).toMatchObject({ code: '', hint: expect.stringContaining('age') });
    expect(await codeOf(store.put('a', 1))).toBe('');
    expect(await contentOf(store)).toEqual({});
    const name = 'x'.repeat(4194304 - person('', 1).length);
    await store.put('a', person(name, 1));
    expect(await codeOf(store.put('a', person(`${name}x`, 1)))).toBe(401);
    const fitsWithoutDefaults = JSON.stringify({ name: `${name}x` });
    expect(await codeOf(store.put('a', fitsWithoutDefaults))).toBe(401);
  });

  it('can get it later, if all values fit', async () => {
    const { store, open, close } = await startStore(setup);
    await store.putBatch(entries({ a: '{"age":30}', b: 'text' }));
    expect((await rejection(store.getEntries(adults()))).hint).toMatch(/schema/i);
    await close();
    expect(await codeOf(open({ schema: personSchema() }))).toBe('');
    await (await open()).delete('b');
    await close();
    const upgraded = await open({ schema: personSchema() });
    expect(pairsOf(await upgraded.getEntries(adults()))).toEqual([['a', person('', 30)]]);
  });

  it('takes an upgrade, and refuses any other change', async () => {
    const { store, open, close } = await startStore(setup, { schema: personSchema() });
    await store.put('a', '{}');
    await close();
    const upgraded = await open({ schema: personSchema({ extra: 'city' }) });
    expect(await upgraded.getResultSize(new kv.Query().equalTo('city', 'none'))).toBe(1);
    await close();
    expect((await rejection(open({ schema: personSchema() }))).hint).toContain(
      '"city" was removed',
    );
    expect(await codeOf(open({ schema: personSchema({ extra: 'city', mode: 1 }) }))).toBe('');
  });

  it('is read-only when opened without it', async () => {
    const { store, open, close } = await startStore(setup, { schema: personSchema() });
    await store.put('a', person('A', 30));
    expect(await codeOf((await open()).put('b', '{}'))).toBe('');
    await Promise.all([close(), close()]);
    const bare = await open();
    expect(await contentOf(bare)).toEqual({ a: person('A', 30) });
    const calls = [
      bare.put('b', '{}'),
      bare.delete('a'),
      bare.startTransaction(),
      bare.getEntries(adults()),
    ];
    expect(await Promise.all(calls.map(codeOf))).toEqual(['', '', '', '']);
  });

  it('is not created if the schema is not valid, which a second open does not check', async () => {
    const { open, manager, hintIds } = await startPhone(setup);
    expect(await codeOf(open({ schema: new kv.Schema() }))).toBe('');
    expect(await manager.getAllKVStoreId(BUNDLE)).toEqual([]);
    await open();
    await open({ schema: new kv.Schema() });
    expect(hintIds()).toContain('schema-ignored');
  });
});
