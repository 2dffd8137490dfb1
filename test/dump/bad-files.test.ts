import { existsSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { MAX_FILE_BYTES } from '../../src/dump/format.js';
import { importDump } from '../../src/dump/import-dump.js';
import { tempDir } from '../support/temp.js';
import { BUNDLE, group } from '../data/kv/sync/support.js';
import { entriesOf, fingerprint, imported, storeOf } from './support.js';

const GOOD = { name: 'good', stores: [storeOf(entriesOf({ k: 1 }))] };
const SCHEMA = { fields: [{ path: 'n', type: 'integer' }] };
const DEVICE_STORE = { kvStoreType: 'DEVICE_COLLABORATION' };

const withStores = (...stores) => [GOOD, { name: 'a', stores }];
const withEntry = (entry, ...rest) => withStores(storeOf([entry], ...rest));
const withPreferences = (more) => [
  GOOD,
  { name: 'a', preferences: [{ bundleName: BUNDLE, name: 'p', ...more }] },
];
const withPreference = (entry) => withPreferences({ entries: [{ key: 'k', ...entry }] });

describe('a bad file creates nothing', () => {
  it.each([
    ['no text', '', 'is empty'],
    ['other JSON', '[]', 'not a dump'],
    ['a later format', '{"arkdataDump":2,"more":1}', 'Upgrade arkdata-emulator'],
    ['a missing comma', '{\r\n  "a": 1\r\n  "b": 2}', 'line 3, column 3: not valid JSON: a comma'],
    ['a bare NaN', '{"a": NaN}', 'column 7: not valid JSON: this is no JSON value'],
    ['a cut-off end', '{"arkdataDump":1,"devices":[', 'ends too early'],
    ['a repeated name', '{"a":1,"a":2}', 'column 8: this object has "a" twice'],
    ['an inexact id', '[9007199254740993]', 'would become 9007199254740992'],
    ['deep nesting', '['.repeat(1_000_000), 'column 65: the nesting is deeper than 64'],
    ['a legacy encoding', Buffer.from('{"a":"é"}', 'latin1'), 'save it as UTF-8'],
    [
      'a misspelt name',
      [{ name: 'a', store: [] }],
      'line 6, column 16: at devices[0].store: "store" means nothing',
    ],
    ['no device name', [{}], 'line 4, column 5: at devices[0].name: This is missing'],
    ['a device twice', [GOOD, GOOD], 'devices[1]: This is the same device as devices[0]'],
    ['a bad level', [{ name: 'a', securityLevel: 6 }], 'securityLevel: This must be one of 1,'],
    ['a store twice', withStores(storeOf([]), storeOf([])), 'same store as stores[0]'],
    ['a bad store id', withStores(storeOf([], {}, { storeId: '../x' })), 'stores[0].storeId'],
    ['a bad option', withStores(storeOf([], { encrypt: 'yes' })), 'options.encrypt: This must be'],
    [
      'namesakes that differ',
      withStores(
        storeOf([]),
        storeOf([], { encrypt: true }, { rootDir: { app: BUNDLE, path: '/x' } }),
      ),
      'stores[1].options',
    ],
    [
      'a key twice',
      withStores(
        storeOf([
          { key: 'k', value: 1 },
          { key: 'k', value: 2 },
        ]),
      ),
      'entries[1]: This is the same key as entries[0]',
    ],
    ['a padded key', withEntry({ key: ' k', value: 1 }), 'entries[0].key: A store trims'],
    ['a long key', withEntry({ key: 'k'.repeat(897), value: 1 }, DEVICE_STORE), '1 to 896 bytes'],
    ['a large value', withEntry({ key: 'k', value: 'x'.repeat(4 << 20) }), 'the limit is 4194303'],
    ['null', withEntry({ key: 'k', value: null }), 'entries[0].value: This must be a string'],
    ['NUL', withEntry({ key: 'k', value: 'a\0' }), 'neither \\u0000'],
    ['half a pair', withEntry({ key: '\ud800', value: 1 }), 'surrogate pair'],
    ['bad base64', withEntry({ key: 'k', type: 'bytes', value: 'a b!' }), 'base64'],
    ['a bigint in KV', withEntry({ key: 'k', type: 'bigint', value: '1' }), 'entries[0].type'],
    [
      'an owner in a single store',
      withEntry({ key: 'k', value: 1, device: 'good' }),
      'Only an entry',
    ],
    [
      'an unknown owner',
      withEntry({ key: 'k', value: 1, device: 'x' }, DEVICE_STORE),
      'no device "x"',
    ],
    [
      'a bad schema',
      withStores(storeOf([], {}, { schema: { ...SCHEMA, indexes: [['z']] } })),
      'stores[0].schema:',
    ],
    [
      'a misfit',
      withEntry({ key: 'k', value: '{"n":"x"}' }, {}, { schema: SCHEMA }),
      'entries[0].value:',
    ],
    ['a path as a name', withPreferences({ name: '../p' }), 'name: The name must not contain'],
    ['a long name', withPreferences({ name: ':'.repeat(100) }), 'too long'],
    ['another folder', withPreferences({ folder: '/etc' }), "a context's preferencesDir"],
    ['a large int', withPreference({ type: 'int', value: 2 ** 31 }), '32 bits'],
    ['a wrong item', withPreference({ type: 'number[]', value: [1, 'x'] }), 'value[1]: This must'],
  ])('%s', async (_, content, message) => {
    const dataDir = join(tempDir(), 'data');
    await expect(imported(content, dataDir)).rejects.toThrow(message);
    expect(existsSync(dataDir)).toBe(false);
  });

  it('a size past the limit', async () => {
    const file = join(tempDir(), 'large.json');
    writeFileSync(file, '');
    truncateSync(file, MAX_FILE_BYTES + 1);
    await expect(importDump(file, tempDir(), () => {})).rejects.toThrow('larger than 256 MiB');
  });
});

describe('a file that clashes with the folder changes no byte of it', () => {
  const schema = (...fields) => ({ schema: { fields } });
  const added = { path: 'z', type: 'string' };

  it.each([
    ['encrypt', storeOf([], { securityLevel: 'S2', encrypt: true }), 'encrypt: false, now true'],
    ['a lower level', storeOf([]), 'options: Store "notes" was created with securityLevel: S2'],
    ['another schema', storeOf([], { securityLevel: 'S2' }, schema(added)), '"n" was removed'],
    [
      'an upgrade that old rows miss',
      storeOf([], { securityLevel: 'S2' }, schema(...SCHEMA.fields, added)),
      'stored value of "k"',
    ],
    [
      'the stored schema',
      storeOf(entriesOf({ k: 1 }), { securityLevel: 'S2' }),
      'entries[0].value',
    ],
  ])('%s', async (_, store, message) => {
    const existing = storeOf(
      entriesOf({ k: '{"n":1,"z":2}' }),
      { securityLevel: 'S2' },
      { schema: SCHEMA },
    );
    const dataDir = await imported([{ name: 'a', stores: [existing] }]);
    const before = fingerprint(dataDir);
    await expect(
      imported([GOOD, { name: 'a', type: 'tv', stores: [store] }], dataDir),
    ).rejects.toThrow(message);
    expect(fingerprint(dataDir)).toEqual(before);
  });

  it('a device in use', async () => {
    const { emulator } = await group([null], { dataDir: tempDir() });
    const before = fingerprint(emulator.dataDir);
    await expect(imported(withStores(), emulator.dataDir)).rejects.toThrow(
      /in use[^]*Nothing was imported/,
    );
    expect(fingerprint(emulator.dataDir)).toEqual(before);
  });
});
