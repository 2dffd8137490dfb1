import { describe, expect, it } from 'vitest';
import {
  codeOf,
  contentOf,
  DEVICE,
  entries,
  entry,
  kv,
  pairsOf,
  rejection,
  SETUPS,
  startStore,
  thrown,
} from './support.js';

const MAX_VALUE = 4194303;

describe.each(SETUPS)('$name', (setup) => {
  const maxKey = setup.type === DEVICE ? 896 : 1024;

  it('keeps every kind of value, with its type, across a reopening', async () => {
    const { store, close, open } = await startStore(setup);
    const numbers = [0, -0, 0.1, 2 ** 53, -1e-320, NaN, Infinity, -Infinity];
    const expected = [
      ...['', 'text 文字 😀'].map((value) => [value, 0]),
      [Uint8Array.of(0, 255), 3],
      ...[true, false].map((value) => [value, 4]),
      ...numbers.map((value) => [value, 5]),
    ].map(([value, type], index) => entry(`k${10 + index}`, value, type));
    for (const { key, value } of expected) await store.put(key, value.value);
    await close();
    const reopened = await open();
    expect(await reopened.getEntries('k')).toEqual(expected);
    for (const { key, value } of expected) expect(await reopened.get(key)).toEqual(value.value);
  });

  it("ignores an entry's type", async () => {
    const { store } = await startStore(setup);
    await store.putBatch([entry('a', 1.5, 1), entry('b', 0.1, 2), entry('c', 'text', 99)]);
    expect(await store.getEntries(' ')).toEqual([
      entry('a', 1.5, 5),
      entry('b', 0.1, 5),
      entry('c', 'text', 0),
    ]);
  });

  it('throws for what is not a value or a key', async () => {
    const { store } = await startStore(setup);
    for (const value of [new Uint8Array(), Int8Array.of(1), [1], {}, null, undefined, 1n]) {
      expect(thrown(() => store.put('a', value)).code).toBe(401);
    }
    for (const key of [1, null, {}]) {
      expect(thrown(() => store.put(key, 1)).code).toBe(401);
      expect(thrown(() => store.get(key)).code).toBe(401);
    }
    for (const key of [1, null, undefined]) expect(await codeOf(store.delete(key))).toBe(401);
    expect(thrown(() => store.delete({})).code).toBe(401);
  });

  it('copies bytes in and out', async () => {
    const { store, listen, settled } = await startStore(setup);
    const [first, second] = [listen(store), listen(store)];
    const bytes = Buffer.of(9, 1, 2).subarray(1);
    const writes = [store.put('a', bytes), store.putBatch([entry('b', bytes)])];
    bytes.fill(0);
    await Promise.all(writes);
    await settled();
    (await store.get('a')).fill(7);
    first[0].insertEntries[0].value.value.fill(7);
    expect(second[0].insertEntries[0].value.value).toEqual(Uint8Array.of(1, 2));
    await store.startTransaction();
    await store.put('c', Uint8Array.of(1, 2));
    (await store.get('c')).fill(7);
    (await store.getEntries('c'))[0].value.value.fill(7);
    await store.commit();
    expect(Object.values(await contentOf(store))).toEqual(Array(3).fill(Uint8Array.of(1, 2)));
  });

  it('cuts strings at NUL, mends lone surrogates and trims only ASCII whitespace', async () => {
    const { store } = await startStore(setup);
    await store.put(' \t\n\v\f\ra b \0ignored', ' kept \0cut');
    await store.put('\u00a0c\ud800', '\udc00');
    expect(await contentOf(store)).toEqual({ 'a b': ' kept ', '\u00a0c\ufffd': '\ufffd' });
    expect(await store.get('a b\n')).toBe(' kept ');
    await store.delete('  a b');
    expect(await codeOf(store.get('a b'))).toBe(15100004);
  });

  it('limits keys in bytes, after trimming', async () => {
    const { store } = await startStore(setup);
    await store.put(` ${'k'.repeat(maxKey)} `, 1);
    for (const key of [
      '',
      ' \n',
      '\0a',
      'k'.repeat(maxKey + 1),
      '文'.repeat(Math.ceil(maxKey / 3)),
    ]) {
      const calls = [
        store.put(key, 1),
        store.get(key),
        store.delete(key),
        store.deleteBatch([key]),
      ];
      expect(await Promise.all(calls.map(codeOf))).toEqual([401, 401, 401, 401]);
    }
    expect((await rejection(store.put('é'.repeat(600), 1))).hint).toContain('takes 1200');
  });

  it.each([false, true])('finds multi-byte keys of every length (encrypt: %s)', async (encrypt) => {
    const { store, open, close } = await startStore(setup, { encrypt });
    const keys = [];
    for (let bytes = 4; bytes <= maxKey; bytes++) {
      for (const last of ['é', '文', '😀'])
        keys.push('k'.repeat(bytes - Buffer.byteLength(last)) + last);
    }
    await store.putBatch(keys.map((key, index) => entry(key, index)));
    await close();
    const reopened = await open({ encrypt });
    expect(await Promise.all(keys.map((key) => reopened.get(key)))).toEqual([...keys.keys()]);
  });

  it('limits values in bytes', async () => {
    const { store } = await startStore(setup);
    await store.put('text', '文'.repeat(MAX_VALUE / 3));
    await store.put('bytes', new Uint8Array(MAX_VALUE));
    expect((await store.get('text')).length).toBe(MAX_VALUE / 3);
    expect((await store.get('bytes')).length).toBe(MAX_VALUE);
    expect(await codeOf(store.put('a', `${'文'.repeat(MAX_VALUE / 3)}x`))).toBe(401);
    expect(await codeOf(store.put('a', new Uint8Array(MAX_VALUE + 1)))).toBe(401);
  });

  it('takes batches of any count, whole or not at all', async () => {
    const { store } = await startStore(setup);
    const many = Array.from({ length: 300 }, (_, index) => entry(`k${index}`, index));
    await store.putBatch(many);
    await store.putBatch([]);
    expect(await store.getResultSize(new kv.Query())).toBe(300);
    await store.deleteBatch([...many.map(({ key }) => key), 'absent']);
    await store.putBatch([entry('a', 1), entry(' a', 2)]);
    expect(await codeOf(store.putBatch([entry('b', 1), entry('', 1)]))).toBe(401);
    expect(await codeOf(store.deleteBatch(['a', '']))).toBe(401);
    expect(await contentOf(store)).toEqual({ a: 2 });
    for (const keys of [[], ['a', 1], 'a'])
      expect(thrown(() => store.deleteBatch(keys)).code).toBe(401);
  });

  it('takes a malformed entry for a bucket, and says which', async () => {
    const { store } = await startStore(setup);
    for (const item of [
      { key: 'a', value: { value: 1 } },
      entry('a', new Uint8Array()),
      { key: 'a', value: 1 },
    ]) {
      const error = thrown(() => store.putBatch([entry('ok', 1), item]));
      expect(error).toMatchObject({ code: 202, message: 'Permission denied' });
      expect(error.hint).toContain('Item 1');
    }
    for (const batch of [entry('a', 1), [null]])
      expect(thrown(() => store.putBatch(batch)).code).toBe(401);
  });

  it('reads by prefix in the order of key bytes', async () => {
    const { store } = await startStore(setup);
    await store.putBatch(entries({ 'a😀': 1, 'a\uffff': 2, a: 3, b: 4, 'a%': 5 }));
    const keysFor = async (selector) =>
      pairsOf(await store.getEntries(selector)).map(([key]) => key);
    expect(await keysFor(' a ')).toEqual(['a', 'a%', 'a\uffff', 'a😀']);
    expect(await keysFor('a%')).toEqual(['a%']);
    expect(await keysFor('c')).toEqual([]);
    expect(await keysFor(new kv.Query().prefixKey('a').limit(2, 1))).toEqual(['a%', 'a\uffff']);
    for (const all of [' ', '^', 'x^y', 'x'.repeat(maxKey + 1)])
      expect(await keysFor(all)).toHaveLength(5);
    expect(thrown(() => store.getEntries('')).code).toBe(401);
    expect(thrown(() => store.getResultSet('')).code).toBe(401);
  });

  it('counts rows, and reports none as an error', async () => {
    const { store } = await startStore(setup);
    await store.putBatch(entries({ a1: 1, a2: 2, b: 3 }));
    expect(await store.getResultSize(new kv.Query().prefixKey('a'))).toBe(2);
    expect(await codeOf(store.getResultSize(new kv.Query().prefixKey('c')))).toBe(15100004);
    expect(await codeOf(store.getResultSize(new kv.Query().limit(1, 0)))).toBe('');
  });
});

it('refuses a batch, and a transaction, of over 512 MiB', async () => {
  const { store } = await startStore();
  const value = 'x'.repeat(MAX_VALUE);
  const batch = (count) => Array.from({ length: count }, (_, index) => entry(`k${index}`, value));
  expect(await codeOf(store.putBatch(batch(129)))).toBe(401);
  await store.startTransaction();
  await store.putBatch(batch(127));
  expect(await codeOf(store.putBatch(batch(2)))).toBe(15100001);
  await store.rollback();
});
