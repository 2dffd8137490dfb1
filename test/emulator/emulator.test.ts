import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { lastValueFrom, toArray } from 'rxjs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createEmulator } from '../../src/index.js';
import { startEmulator } from '../support/emulator.js';
import { tempDir } from '../support/temp.js';
import { contentOf, group, openStore, PUSH_PULL } from '../data/kv/sync/support.js';

test.each([
  [{ datadir: 'x' }, 'has no option datadir'],
  [{ behaviour: 'real' }, 'one of documented, device, not the string "real"'],
  [{ storage: {} }, 'a function that returns a database'],
])('createEmulator(%j) says what is wrong', async (options, message) => {
  await expect(createEmulator(options)).rejects.toThrow(message);
});

test.each([
  ['phone', 'needs options'],
  [{ name: 'a\nb' }, 'printable characters'],
  [{ name: 'b', type: 'fridge' }, 'one of phone, tablet'],
  [{ name: 'b', securityLevel: 6 }, '1 to 5'],
  [{ name: 'taken' }, 'already has a device named "taken"'],
])('addDevice(%j) says what is wrong', async (options, message) => {
  const { emulator } = await startEmulator();
  await emulator.addDevice({ name: 'taken' });
  await expect(emulator.addDevice(options)).rejects.toThrow(message);
});

test('a misspelt or misplaced option is refused, not ignored', async () => {
  const { emulator } = await startEmulator();
  await expect(emulator.addDevice({ name: 'watch', level: 1 })).rejects.toThrow(
    'addDevice has no option level',
  );
  expect(emulator.devices).toEqual([]);
  await expect(emulator.settled(5000)).rejects.toThrow('settled takes an object');
  await expect(emulator.settled({ timeout: 1 })).rejects.toThrow('has no option timeout');
  await expect(emulator.settled({ timeoutMs: NaN })).rejects.toThrow('must be a number');
});

test('a data folder that is a file is explained', async () => {
  const dataDir = join(tempDir(), 'notes.txt');
  writeFileSync(dataDir, 'mine');
  const { emulator } = await startEmulator({ dataDir });
  await expect(emulator.addDevice({ name: 'phone' })).rejects.toThrow('must be a folder');
  expect(readFileSync(dataDir, 'utf8')).toBe('mine');
});

test('closing removes a temporary folder and completes the events', async () => {
  const emulator = await createEmulator();
  const events = lastValueFrom(emulator.events$.pipe(toArray()));
  await emulator.addDevice({ name: 'phone' });
  await emulator.close();
  expect((await events).map(({ state }) => state)).toEqual(['added', 'stopped']);
  expect(existsSync(emulator.dataDir)).toBe(false);
});

test('a device comes back with its identity and with writes that were never awaited', async () => {
  const dataDir = tempDir();
  const first = await startEmulator({ dataDir });
  const before = await first.emulator.addDevice({
    name: '../Wrist',
    type: 'watch',
    securityLevel: 2,
  });
  (await openStore(before)).put('k', 1);
  await first.emulator.close();

  const { emulator } = await startEmulator({ dataDir });
  const after = await emulator.addDevice({ name: '../Wrist' });
  expect([after.networkId, after.type, after.securityLevel]).toEqual([
    before.networkId,
    'watch',
    2,
  ]);
  expect(await (await openStore(after)).get('k')).toBe(1);
  expect((await emulator.addDevice({ name: '../wrist' })).networkId).not.toBe(before.networkId);
});

test.each([
  ['saved again by an editor', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`, undefined],
  ['cut off', (text) => text.slice(0, 30), 'is damaged'],
  ['from the future', (text) => text.replace('"format": 1', '"format": 2'), 'format version 2'],
])('a device.json that was %s', async (_, change, refusal) => {
  const dataDir = tempDir();
  const first = await startEmulator({ dataDir });
  const { networkId } = await first.emulator.addDevice({ name: 'phone' });
  await first.emulator.close();
  const path = join(dataDir, 'devices/phone/device.json');
  const changed = change(readFileSync(path, 'utf8'));
  writeFileSync(path, changed);

  const adding = (await startEmulator({ dataDir })).emulator.addDevice({ name: 'phone' });
  if (refusal) await expect(adding).rejects.toThrow(refusal);
  else expect((await adding).networkId).toBe(networkId);
  expect(readFileSync(path, 'utf8')).toBe(changed);
});

test('settled() waits for a chain of calls, and for what a listener goes on to do', async () => {
  const {
    nodes: [a, b],
    settled,
  } = await group([{}, {}], { store: { autoSync: true } });
  b.store.on('dataChange', 1, async ({ insertEntries: [{ key }] }) => {
    await new Promise((resolve) => setTimeout(resolve, 5));
    await b.store.put(`seen ${key}`, await b.store.get(key));
  });
  a.store.put('first', 1, () =>
    a.store.get('first').then((value) => a.store.put('second', value + 1)),
  );
  await settled();
  expect(await contentOf(a)).toEqual({ first: 1, second: 2, 'seen first': 1, 'seen second': 2 });
});

test('fake timers stall nothing, and a frozen clock does not decide a conflict', async () => {
  vi.useFakeTimers({ now: 0 });
  onTestFinished(() => void vi.useRealTimers());
  const {
    nodes: [a, b, c],
    settled,
  } = await group([{}, {}, {}], { store: { autoSync: true } });
  await a.device.goOffline();
  await b.store.put('k', 'earlier');
  await a.store.put('k', 'later');
  await a.device.goOnline();
  await settled();
  expect(await c.store.get('k')).toBe('later');
});

describe('hints', () => {
  function printed() {
    const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
    onTestFinished(() => write.mockRestore());
    return () => write.mock.calls.map(([text]) => text);
  }

  test('print once each, misses not at all, and are events every time', async () => {
    const lines = printed();
    const {
      nodes: [a],
      eventsOf,
    } = await group([{}], { hints: 'warn' });
    for (let round = 0; round < 2; round++) {
      await expect(a.store.get('absent')).rejects.toMatchObject({ code: 15100004 });
      await expect(openStore(a.device, { encrypt: true })).rejects.toMatchObject({
        code: 15100002,
      });
    }
    expect(lines()).toEqual([expect.stringMatching(/^\[a\] hint: .*encrypt: false, now true/)]);
    expect(eventsOf('hint')).toHaveLength(4);
  });

  test("under 'throw' a refusal in the background fails settled(), once", async () => {
    const {
      nodes: [a, b],
      settled,
    } = await group([{}, null], { hints: 'throw' });
    a.store.sync([b.id], PUSH_PULL);
    await expect(settled()).rejects.toMatchObject({ name: 'HintError', id: 'sync-no-store' });
    await settled();
  });
});

test('a listener that throws harms neither the store nor other listeners', async () => {
  const {
    nodes: [a, b],
    hints,
    settled,
  } = await group([{}, {}], { store: { autoSync: true } });
  const heard = [];
  for (const { store } of [a, b]) {
    store.on('dataChange', 2, () => JSON.parse('{'));
    store.on('dataChange', 2, () => Promise.reject(new Error('later')));
    store.on('dataChange', 2, ({ insertEntries: [{ key }] }) => heard.push(key));
  }
  for (const key of ['k1', 'k2']) {
    await a.store.put(key, 1);
    await expect(settled()).rejects.toThrow(SyntaxError);
  }
  expect(heard).toEqual(['k1', 'k1', 'k2', 'k2']);
  expect(hints('app-threw')).toHaveLength(8);
});
