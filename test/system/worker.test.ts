import { expect, test } from 'vitest';
import { startSource } from '../project/support.js';

const WORKER = `import { worker } from '@kit.ArkTS';
  import { preferences } from '@kit.ArkData';
  import { counter } from '../Counter';
  const port = worker.workerPort;
  port.onmessage = async ({ data }) => {
    if (data === 'close') return port.close();
    const store = await preferences.getPreferences(data.context, 'p');
    await store.put('k', data.note.text);
    await store.flush();
    port.postMessage([port.name, ++counter.n]);
  };`;

async function startWorker(url, source = WORKER) {
  const started = await startSource(
    `import worker from '@ohos.worker';
    import { counter } from './Counter';
    counter.n = 10;
    export const heard = [];
    export const own = new worker.ThreadWorker('${url}', { name: 'saver' });
    own.onmessage = ({ data }) => heard.push(data);
    own.onerror = ({ message }) => heard.push(message);
    own.onexit = (code) => heard.push(code);`,
    {
      'src/main/ets/Counter.ets': 'export const counter = { n: 0 };',
      'src/main/ets/workers/Saver.ets': source,
    },
  );
  return { ...started, ...(await started.load()) };
}

test.each([
  'entry/ets/workers/Saver.ets',
  '@entry/ets/workers/Saver.ts',
  '@bundle:org.shop/entry/ets/workers/Saver',
  './workers/Saver.ets',
])('the worker %s stores a copy of its message, with modules of its own', async (url) => {
  const { own, heard, phone, emulator } = await startWorker(url);
  const note = { text: 'sent' };
  own.postMessage({ context: phone.context, note });
  note.text = 'changed';
  await emulator.settled();

  expect(heard).toEqual([['saver', 1]]);
  const { preferences } = phone.require('@kit.ArkData');
  expect(preferences.getPreferencesSync(phone.context, { name: 'p' }).getSync('k', '')).toBe(
    'sent',
  );
});

test('a failure reaches onerror, and an ended worker takes no message', async () => {
  const { own, heard, emulator } = await startWorker('entry/ets/workers/Saver.ets');
  own.postMessage(null);
  await emulator.settled();
  own.postMessage('close');
  await emulator.settled();

  expect(heard).toEqual([expect.stringContaining('context'), 0]);
  expect(() => own.postMessage(1)).toThrow(expect.objectContaining({ code: 10200004 }));
});

test('only a listed buffer is taken from the sender', async () => {
  const { own, emulator } = await startWorker('entry/ets/workers/Saver.ets', '');
  const [kept, taken] = [new ArrayBuffer(2), new ArrayBuffer(2)];
  own.postMessage({ kept, taken }, [taken]);
  expect([kept.byteLength, taken.byteLength]).toEqual([2, 0]);
  await emulator.settled();
});

test('a path that names no file gives 10200007', async () => {
  await expect(startWorker('ets/workers/Saver.ets')).rejects.toMatchObject({ code: 10200007 });
});
