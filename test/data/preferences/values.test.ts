import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodePreferences } from '../../../src/data/preferences/storage/decode.js';
import { encodePreferences } from '../../../src/data/preferences/storage/encode.js';
import { startPhone, thrownBy, xml } from './support.js';

const LIMIT = 16 * 1024 * 1024;
const CONTROLS = String.fromCharCode(...Array.from({ length: 0xa0 }, (_, code) => code + 1));
const TEXTS = [
  ...[' ', '  padded\t', '\r', 'a\r\nb\n', '<a b="c">&amp;]]>\'', '中文😀', CONTROLS],
  ...['\ufeffmark', '\u0085\u2028', '\ufffd\ufffe\uffff', '__proto__', 'constructor', '007'],
];

describe('after a flush and a reload', () => {
  it.each(
    [
      ...[0, -0, -1.5, 0.1234567, 1e-7, 1e21, Number.MAX_VALUE, 5e-324, NaN, Infinity, -Infinity],
      ...[true, false, '', 0n, -1n, 2n ** 64n, -(2n ** 200n) - 5n],
      ...[[], [''], ['a', ' b '], [true, false], [1, 0.1 + 0.2, NaN], [1, 'mixed', null]],
      ...[new Uint8Array(), Uint8Array.of(0, 255, 7), {}, { nested: { list: ['\0', '\ud800'] } }],
    ].map((value) => [value]),
  )('%o is the same', async (value) => {
    const { open, reopen } = await startPhone();
    open().putSync('key', value);
    expect(open().getSync('key', 'default')).toStrictEqual(value);
    open().flushSync();
    expect(reopen().getSync('key', 'default')).toStrictEqual(value);
  });

  it('awkward text is the same as a key, a value and an item', async () => {
    const { open, reopen, hints } = await startPhone();
    for (const text of TEXTS) open().putSync(text, text);
    open().putSync('list', TEXTS);
    open().flushSync();
    const all = reopen().getAllSync();
    expect(new Map(Object.entries(all))).toEqual(
      new Map([...TEXTS.map((text) => [text, text]), ['list', TEXTS]]),
    );
    expect(Object.getPrototypeOf(all)).toBe(Object.prototype);
    expect(hints('preferences-control-character')).toHaveLength(3);
  });

  it('any entries are the same', () => {
    const unit = fc.oneof(
      fc.constantFrom(...CONTROLS),
      fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }).filter((char) => char !== '\0'),
    );
    const text = fc.string({ unit });
    const typed = (type, value) => value.map((value) => ({ type, value }));
    const long = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);
    const preference = fc.oneof(
      typed('string', text),
      typed('stringArray', fc.array(text)),
      typed('double', fc.double()),
      typed('doubleArray', fc.array(fc.double())),
      typed('float', fc.float()),
      typed('BigInt', fc.bigInt()),
      typed('uint8Array', fc.uint8Array()),
      typed('object', fc.json()),
      typed('intArray', fc.array(fc.integer())),
      typed('int64Array', fc.array(long)),
    );
    const pairs = fc.array(fc.tuple(fc.string({ unit, minLength: 1 }), preference));
    fc.assert(
      fc.property(pairs, (list) => {
        const file = Buffer.from(encodePreferences(new Map(list), 'full'));
        expect([...decodePreferences(file, 'file').entries]).toEqual([...new Map(list)]);
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

describe('values', () => {
  it('are copied on the way in and out', async () => {
    const store = (await startPhone()).open();
    for (const value of [[1], Uint8Array.of(1), Buffer.of(1), { 0: 1 }]) {
      store.putSync('key', value);
      value[0] = 2;
      store.getSync('key', 0)[0] = 3;
      store.getAllSync().key[0] = 4;
      expect(store.getSync('key', 0)[0]).toBe(1);
    }
  });

  it('come back whatever the default is, and a miss gives the default itself', async () => {
    const store = (await startPhone()).open();
    const fallback = {};
    store.putSync('key', 'text');
    expect(store.getSync('key', 0)).toBe('text');
    expect(store.getSync('absent', fallback)).toBe(fallback);
    expect(await store.get('absent', null)).toBeNull();
  });

  it('of other classes go through JSON', async () => {
    const { open, hints } = await startPhone();
    const store = open();
    store.putSync('date', new Date(0));
    store.putSync('words', Uint16Array.of(5));
    store.putSync('holes', Object.assign([], { 1: 2 }));
    store.putSync('map', new Map([['a', 1]]));
    store.putSync('bytes', runInNewContext('Uint8Array.of(1)'));
    expect(store.getAllSync()).toStrictEqual({
      date: '1970-01-01T00:00:00.000Z',
      words: { 0: 5 },
      holes: [null, 2],
      map: {},
      bytes: Uint8Array.of(1),
    });
    expect(hints()).toMatchObject([{ id: 'preferences-value-emptied' }]);
  });

  it('and keys end at a NUL', async () => {
    const { open, hints } = await startPhone();
    open().putSync('key\0rest', 'kept\0lost');
    expect(open().getAllSync()).toEqual({ key: 'kept' });
    expect(hints()).toMatchObject([{ id: 'preferences-value-cut' }]);
  });

  it('and keys are limited in bytes', async () => {
    const { open, reopen } = await startPhone();
    const store = open();
    const [key, longest] = ['é'.repeat(512), 'é'.repeat(LIMIT / 2)];
    store.putSync(key, longest);
    store.flushSync();
    expect(reopen().getSync(key, '') === longest).toBe(true);
    store.putSync(key, new Uint8Array(LIMIT));
    for (const value of [`${longest}x`, [`${longest}x`], { longest }, new Uint8Array(LIMIT + 1)]) {
      expect(thrownBy(() => store.putSync(key, value)).code).toBe('401');
    }
  });
});

describe('precision', () => {
  it('is full by default, with one hint about devices', async () => {
    const { open, hints, readFile } = await startPhone();
    const store = open();
    store.putSync('short', 0.5);
    store.flushSync();
    expect(hints()).toEqual([]);
    for (const value of [[1, 0.1234567], 1e-7]) {
      store.putSync('long', value);
      store.flushSync();
    }
    expect(readFile()).toBe(
      xml('<double key="short" value="0.500000"/><double key="long" value="1e-7"/>'),
    );
    expect(hints()).toMatchObject([
      { id: 'behaviour-preferences-precision', message: expect.stringContaining('as 0.123457') },
    ]);
  });

  it.each([
    [0.1234567, '0.123457'],
    [1e-7, '0.000000'],
    [-1e-7, '-0.000000'],
    [1 / 128, '0.007812'],
    [3 / 128, '0.023438'],
    [1e22, '10000000000000000000000.000000'],
  ])('on a device saves %d as %s, and leaves the cache alone', async (value, text) => {
    const { open, reopen, readFile, hints } = await startPhone({ behaviour: 'device' });
    open().putSync('n', value);
    open().flushSync();
    expect(readFile()).toBe(xml(`<double key="n" value="${text}"/>`));
    expect(open().getSync('n', 1)).toBe(value);
    expect(reopen().getSync('n', 1)).toBe(Number(text));
    expect(hints()).toEqual([]);
  });
});
