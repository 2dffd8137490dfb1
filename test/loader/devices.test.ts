import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ROOT, startNode, writeProject } from '../support/project.js';
import { loadMain, startApp } from './support.js';

const COUNTING = {
  'a.ets': `export { runs } from './shared';`,
  'b.ets': `export { runs } from './shared';`,
  'shared.ets': `await 0; globalThis.count = (globalThis.count ?? 0) + 1; export const runs = () => count;`,
};

function useFakeTimers() {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
}

test('a module runs once per device, however many loads reach it at once', async () => {
  const { emulator, load } = await startApp(COUNTING);
  const tablet = await emulator.addDevice({ name: 'tablet' });
  const [a, b, again, other] = await Promise.all([
    load('a'),
    load('b'),
    load('a'),
    load('a', tablet),
  ]);
  expect(again).toBe(a);
  expect(b.runs).toBe(a.runs);
  expect(other.runs).not.toBe(a.runs);
  expect([a.runs(), other.runs(), globalThis.count]).toEqual([1, 1, undefined]);
});

test('a module that threw does not run again', async () => {
  const { load } = await startApp({ 'Main.ets': `throw new Error('once');` });
  const error = await load().catch((thrown) => thrown);
  expect(error.message).toBe('once');
  await expect(load()).rejects.toBe(error);
});

test('after a restart modules and globals are new, and an edited file is read again', async () => {
  const { dir, phone, load } = await startApp(COUNTING);
  const before = await load('a');
  writeProject({ 'a.ets': `${COUNTING['a.ets']} export const edited = true;` }, dir);
  expect((await load('a')).edited).toBeUndefined();
  await phone.restart();
  const after = await load('a');
  expect(after.runs).not.toBe(before.runs);
  expect([after.runs(), after.edited]).toEqual([1, true]);
});

test("platform globals are the device's own, and the language's are everyone's", async () => {
  const { emulator, phone, load } = await startApp({
    'Main.ets': `
      export const context = getContext(), storage = globalThis.AppStorage;
      export const made = [new Uint8Array(1), new globalThis.Error(), [], (async () => {})()];
      export const isBytes = (value: object) => value instanceof Uint8Array;
      export const unknown = typeof neverDefined;`,
  });
  const main = await load();
  const other = await load('Main.ets', await emulator.addDevice({ name: 'tablet' }));
  expect(main.context).toBe(phone.context);
  expect(main.storage).not.toBe(other.storage);
  expect(main.made.map((value) => value.constructor)).toEqual([Uint8Array, Error, Array, Promise]);
  expect([main.isBytes(new Uint8Array()), main.unknown]).toEqual([true, 'undefined']);
});

test('timers have numbers for ids, obey fake timers, and die with the device', async () => {
  useFakeTimers();
  const { phone, load } = await startApp({
    'Main.ets': `
      export const log: string[] = [];
      export const later = (text: string) => setTimeout((value: string) => log.push(value), 10, text);
      export const id = setInterval(() => log.push('tick'), 10);
      clearTimeout(later('cleared'));
      later('once');`,
  });
  const { log, later, id } = await load();
  vi.advanceTimersByTime(20);
  await phone.restart();
  expect(() => later('too late')).toThrow('an app that has ended on "phone"');
  vi.advanceTimersByTime(100);
  expect(log).toEqual(['tick', 'once', 'tick']);
  expect(id).toBeTypeOf('number');
});

test('settled() waits for a load, and a closed device refuses one', async () => {
  const { emulator, load } = await startApp({ 'Main.ets': 'export {};' });
  const loaded = vi.fn();
  void load().then(loaded);
  await emulator.settled();
  expect(loaded).toHaveBeenCalled();
  await emulator.close();
  await expect(load()).rejects.toThrow('phone has restarted or stopped');
});

test('console output carries the name of the device', async () => {
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
  await loadMain({ 'Main.ets': `console.info('hello');` });
  expect(write).toHaveBeenCalledWith('[phone] hello\n');
});

test('a closed emulator leaves no module, global or timer behind', async () => {
  const dir = writeProject({
    'Main.ets': `export const state = (globalThis.state = { error: new Error().stack }); setInterval(() => state, 1000);`,
    'check.mjs': `
      import { createEmulator } from '${pathToFileURL(join(ROOT, 'dist/index.js'))}';
      async function once() {
        const emulator = await createEmulator();
        const { state } = await (await emulator.addDevice({ name: 'phone' })).load('Main.ets');
        await emulator.close();
        return new WeakRef(state);
      }
      const states = [];
      while (states.length < 20) states.push(await once());
      await new Promise(setImmediate);
      gc();
      console.log(states.slice(0, -1).filter((state) => state.deref()).length);`,
  });
  const outcome = await startNode(dir, ['--expose-gc', 'check.mjs']).exited;
  expect(outcome).toEqual({ status: 0, stdout: '0\n', stderr: '' });
});
