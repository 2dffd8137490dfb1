import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { distributedKVStore as kv, preferences } from '../../src/index.js';
import { startEmulator } from '../support/emulator.js';
import { arkdata } from '../support/project.js';
import { tempDir } from '../support/temp.js';
import {
  BUNDLE,
  contentOf,
  group,
  managerOf,
  openStore,
  schemaOf,
} from '../data/kv/sync/support.js';
import { dumpOf, entriesOf, fileOf, fingerprint, imported, storeOf } from './support.js';

const VALUES = Object.fromEntries([
  ['__proto__', 'a key like any other'],
  ['笔记 🙂', 'é\r\n"\\\u001b\u009b\u2028'],
  ['looks special', 'NaN'],
  ...[NaN, Infinity, -Infinity, 0.1, 2 ** 64, 1e300, 5e-324].map((n) => [`n ${n}`, n]),
  ['negative zero', -0],
  ['flag', false],
  ['empty', ''],
  ['bytes', Uint8Array.of(0, 255, 10)],
]);

const PREFERENCES = {
  ...VALUES,
  big: -(10n ** 40n),
  strings: ['NaN', ''],
  numbers: [NaN, -0, 1.5],
  special: [NaN],
  booleans: [true],
  none: [],
  mixed: [1, 'a', null],
  object: JSON.parse('{"__proto__":{"type":"bytes"},"n":[1]}'),
  deep: JSON.parse(`${'{"a":'.repeat(80)}1${'}'.repeat(80)}`),
};

const settingsOf = ({ context }) => preferences.getPreferencesSync(context, { name: 'Settings' });

async function filledFolder() {
  const dataDir = tempDir();
  const { emulator } = await startEmulator({ dataDir });
  const phone = await emulator.addDevice({ name: 'My Phone' });
  await emulator.addDevice({ name: 'band', type: 'watch', securityLevel: 1 });
  const store = await openStore(phone, { encrypt: true });
  for (const [key, value] of Object.entries(VALUES)) await store.put(key, value);
  await store.setSyncRange(['a'], ['b']);
  const options = { securityLevel: kv.SecurityLevel.S3, schema: schemaOf('n', 'z') };
  options.schema.indexes = ['$.n'];
  await (await managerOf(phone).getKVStore('typed', options)).put('k', '{"n":1}');
  const elsewhere = { securityLevel: kv.SecurityLevel.S1, rootDir: phone.context.filesDir };
  await (await managerOf(phone).getKVStore('rooted', elsewhere)).put('k', 1);
  for (const [key, value] of Object.entries(PREFERENCES)) settingsOf(phone).putSync(key, value);
  settingsOf(phone).flushSync();
  await emulator.close();
  return { dataDir, options, elsewhere };
}

describe('a dump and its import', () => {
  it('keep every type, option and schema, and give the same text again', async () => {
    const { dataDir, options, elsewhere } = await filledFolder();
    const before = fingerprint(dataDir);
    const { text, warnings } = await dumpOf(dataDir);
    expect(fingerprint(dataDir)).toEqual(before);
    expect(warnings).toEqual([]);
    expect(text).toContain('{ "key": "n NaN", "type": "number", "value": "NaN" }');
    expect(text).toContain('"笔记 🙂", "value": "é\\r\\n\\"\\\\\\u001b\\u009b\\u2028"');

    const copy = await imported(text);
    expect((await dumpOf(copy)).text).toBe(text);
    expect((await dumpOf(await imported(text, copy))).text).toBe(text);

    const { emulator } = await startEmulator({ dataDir: copy });
    const phone = await emulator.addDevice({ name: 'My Phone' });
    expect(await emulator.addDevice({ name: 'band' })).toMatchObject({
      type: 'watch',
      securityLevel: 1,
    });
    expect(await contentOf({ store: await openStore(phone, { encrypt: true }) })).toEqual(VALUES);
    for (const [key, value] of Object.entries(PREFERENCES)) {
      expect(settingsOf(phone).getSync(key, 'missing'), key).toEqual(value);
    }
    const typed = await managerOf(phone).getKVStore('typed', options);
    expect(await typed.getEntries(new kv.Query().equalTo('$.n', 1))).toHaveLength(1);
    expect(await (await managerOf(phone).getKVStore('rooted', elsewhere)).get('k')).toBe(1);
  });

  it('keep the preference types that only native code writes', async () => {
    const entries = [
      { key: 'a', type: 'int', value: -5 },
      { key: 'b', type: 'long', value: '9223372036854775807' },
      { key: 'c', type: 'float', value: 0.5 },
      { key: 'd', type: 'int[]', value: [1] },
      { key: 'e', type: 'long[]', value: ['-1'] },
      { key: 'f', type: 'json', value: '{ "n": 1.0 }' },
      { key: 'g', type: 'number[]', value: [] },
      { key: 'h', type: 'object', value: [1] },
    ];
    const file = { bundleName: 'Other App', name: 'p', entries };
    const { devices } = await dumpOf(await imported([{ name: 'tv', preferences: [file] }]));
    expect(devices).toMatchObject([{ type: 'tv', preferences: [file] }]);
  });

  it('give the same result in ASCII, UTF-16, with a byte-order mark and with CRLF', async () => {
    const dataDir = await imported([{ name: '手机', stores: [storeOf(entriesOf({ é: '🙂\n' }))] }]);
    const { text } = await dumpOf(dataDir);
    const ascii = (await dumpOf(dataDir, true)).text;
    expect(ascii).toMatch(/^[\n -~]+$/);
    const windows = `\ufeff${text.replaceAll('\n', '\r\n')}`;
    const utf16 = Buffer.from(windows, 'utf16le');
    for (const content of [ascii, windows, utf16, Buffer.from(utf16).swap16()]) {
      expect((await dumpOf(await imported(content))).text).toBe(text);
    }
  });

  it('add to what is there, and report progress', async () => {
    const device = (content, more) => ({
      name: 'a',
      stores: [storeOf(entriesOf(content), more)],
      preferences: [{ bundleName: BUNDLE, name: 'p', entries: entriesOf(content) }],
    });
    const dataDir = await imported([device({ a: 1, b: 1 }, { encrypt: true })]);
    const heard = [];
    await imported([{ ...device({ b: 2, c: 2 }), type: 'car' }], dataDir, (status) =>
      heard.push(status),
    );
    expect((await dumpOf(dataDir)).devices).toMatchObject([
      { ...device({ a: 1, b: 2, c: 2 }, { encrypt: true }), type: 'car' },
    ]);
    expect(heard.at(-1)).toBe('Imported 4 of 4 entries');
  });

  it("put preferences without a folder where the app's context looks", async () => {
    const file = { bundleName: BUNDLE, name: 'Settings', entries: entriesOf({ dark: true }) };
    const { emulator } = await startEmulator({
      dataDir: await imported([{ name: 'a', preferences: [file] }]),
    });
    expect(settingsOf(await emulator.addDevice({ name: 'a' })).getAllSync()).toEqual({
      dark: true,
    });
  });
});

describe('a dump', () => {
  it('names a damaged store and its own files', async () => {
    const dataDir = await imported([{ name: 'a', stores: [storeOf(entriesOf({ k: 1 }))] }]);
    const files = join(dataDir, 'devices', 'a', 'kv', BUNDLE, 'notes', 'data-1');
    const log = join(
      files,
      readdirSync(files).find((name) => name.endsWith('.log')),
    );
    writeFileSync(log, readFileSync(log).subarray(0, 20));
    const message = `Store "notes" of "${BUNDLE}" on "a" cannot be read. ${log} is cut short`;
    await expect(dumpOf(dataDir)).rejects.toThrow(message);
    await expect(imported([{ name: 'a', stores: [storeOf([])] }], dataDir)).rejects.toThrow(
      message,
    );
  });

  it('names a missing key', async () => {
    const dataDir = await imported([{ name: 'a', stores: [storeOf([], { encrypt: true })] }]);
    rmSync(join(dataDir, 'devices', 'a', 'keys'), { recursive: true });
    await expect(dumpOf(dataDir)).rejects.toThrow(/"notes".* encryption key .* is missing/);
  });
});

it('a dump that version 0.1 wrote imports whole', async () => {
  const text = readFileSync(new URL('../fixtures/released-dump.json', import.meta.url), 'utf8');
  expect((await dumpOf(await imported(text))).devices).toMatchObject(JSON.parse(text).devices);
});

describe('the commands', () => {
  it('import into the default folder, and print JSON alone on standard output', async () => {
    const cwd = tempDir();
    const store = storeOf(entriesOf({ k: 1 }), { encrypt: true });
    writeFileSync(join(cwd, 'seed.json'), fileOf([{ name: 'phone', stores: [store] }]));
    expect(await arkdata(cwd, 'import', 'seed.json')).toMatchObject({
      status: 0,
      stdout: 'Imported 1 entry into 1 KV store, on 1 device.\n',
    });
    expect(await arkdata(cwd, 'dump')).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/"notes".* is encrypted.* --decrypt/),
    });
    const { status, stdout } = await arkdata(cwd, 'dump', '--decrypt', '--data-dir', '.arkdata');
    expect(status).toBe(0);
    expect(JSON.parse(stdout).devices).toMatchObject([{ name: 'phone', stores: [store] }]);
  });

  it('create nothing for a missing folder, and print nothing for a device in use', async () => {
    const cwd = tempDir();
    const failure = (text) => ({ status: 1, stdout: '', stderr: expect.stringContaining(text) });
    expect(await arkdata(cwd, 'dump')).toEqual(failure('does not exist'));
    expect(await arkdata(cwd, 'import', 'no.json')).toEqual(failure('no.json does not exist'));
    expect(existsSync(join(cwd, '.arkdata'))).toBe(false);
    await group([{}], { dataDir: join(cwd, '.arkdata') });
    expect(await arkdata(cwd, 'dump')).toEqual(
      failure(`"a" is already in use by process ${process.pid}`),
    );
  });
});
