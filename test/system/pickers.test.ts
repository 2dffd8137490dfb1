import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { PickPrompt } from '../../src/system/pickers/picks.js';
import { tempDir } from '../support/temp.js';
import { startPhone, thrownBy } from './support.js';

async function start() {
  const started = await startPhone({ hints: 'silent' });
  const folder = tempDir();
  const file = (name, text = name) => (writeFileSync(join(folder, name), text), join(folder, name));
  const kit = () => started.phone.require('@kit.CoreFileKit');
  const read = (uri) => kit().fileIo.readTextSync(kit().fileIo.openSync(uri).path);
  const write = (uri, text) => kit().fileIo.writeSync(kit().fileIo.openSync(uri, 2).fd, text);
  const documents = new (kit().picker.DocumentViewPicker)();
  return { ...started, folder, file, kit, read, write, documents };
}

it('is cancelled unless it is answered, and each answer serves once', async () => {
  const { phone, documents, file, read, kit } = await start();
  phone.pick(file('种子 #1.txt', 'basil'), file('b.txt'));
  const uris = await documents.select();
  expect(uris.map(read)).toEqual(['basil', 'b.txt']);
  expect(new (kit().fileUri.FileUri)(uris[0]).name).toBe('种子 #1.txt');
  expect(await documents.select()).toEqual([]);
  expect(await documents.save()).toEqual([]);
});

it('gives the app a copy of what was picked, and nothing else, until it ends', async () => {
  const { phone, documents, file, read, write } = await start();
  const [picked, other] = [file('a.txt'), file('b.txt')];
  phone.pick(picked);
  const [uri] = await documents.select();
  write(uri, 'X');
  expect(readFileSync(picked, 'utf8')).toBe('a.txt');
  for (const path of [uri.replace('a.txt', 'b.txt'), other]) {
    expect(thrownBy(() => read(path)).code).toBe(13900002);
  }
  await phone.restart();
  expect(thrownBy(() => read(uri)).code).toBe(13900002);
});

it('keeps to its filter and its limit', async () => {
  const { phone, documents, file, read, eventsOf } = await start();
  phone.pick(file('a.txt'), file('b.CSV'), file('c.csv'));
  const uris = await documents.select({ fileSuffixFilters: ['Tables|.csv'], maxSelectNumber: 2 });
  expect(uris.map(read)).toEqual(['b.CSV']);
  expect(eventsOf('hint').map(({ id }) => id)).toEqual(['pick-refused', 'pick-refused']);
});

it('saves to a file or into a folder, and replaces only what the app saved itself', async () => {
  const { phone, documents, folder, file, write } = await start();
  const exportTo = async (target, text) => {
    phone.pick(target);
    write((await documents.save({ newFileNames: ['../notes.csv'] }))[0], text);
  };
  await exportTo(join(folder, 'out.csv'), 'a long first text');
  await exportTo(join(folder, 'out.csv'), 'second');
  await exportTo(folder, 'named');
  await exportTo(file('mine.csv'), 'theirs');
  const names = ['out.csv', '.._notes.csv', 'mine.csv', 'mine (1).csv'];
  expect(names.map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual([
    'second',
    'named',
    'mine.csv',
    'theirs',
  ]);
});

it('keeps a photo readable, and never writable', async () => {
  const { phone, file, read, write } = await start();
  const { PhotoViewPicker } = phone.require('@kit.MediaLibraryKit').photoAccessHelper;
  phone.pick(file('cat.png'));
  const { photoUris } = await new PhotoViewPicker().select();
  await phone.restart();
  expect(photoUris.map(read)).toEqual(['cat.png']);
  expect(thrownBy(() => write(photoUris[0], 'x')).code).toBe(13900012);
});

it('asks whoever watches when no answer waits', async () => {
  const { device, documents, file, read } = await start();
  device.host.service(PickPrompt).ask = async (_, { action, kind }) => [file(`${action}-${kind}`)];
  expect((await documents.select()).map(read)).toEqual(['open-document']);
});

it('refuses an answer that is no path, or leads nowhere', async () => {
  const { phone, folder } = await start();
  expect(() => phone.pick(7)).toThrow('pick takes paths');
  expect(() => phone.pick(join(folder, 'no', 'file'))).toThrow('pick cannot find');
});
