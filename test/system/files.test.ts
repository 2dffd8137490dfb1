import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { startPhone, thrownBy } from './support.js';

async function startFiles() {
  const started = await startPhone();
  const fs = started.phone.require('@kit.CoreFileKit').fileIo;
  const dir = started.phone.context.filesDir;
  const create = (name, flags = 0) =>
    fs.openSync(`${dir}/${name}`, fs.OpenMode.READ_WRITE | fs.OpenMode.CREATE | flags);
  const save = (name, text) => {
    const file = create(name);
    fs.writeSync(file.fd, text);
    fs.closeSync(file);
  };
  return { ...started, fs, dir, create, save };
}

describe('fileIo', () => {
  it('writes, seeks and reads; an offset leaves the position alone', async () => {
    const { fs, dir, create } = await startFiles();
    const { fd, name } = create('a.txt');
    expect(name).toBe('a.txt');
    expect(fs.writeSync(fd, '你好 world')).toBe(12);
    await fs.write(fd, 'W!', { offset: 7, length: 1 });
    expect(fs.lseek(fd, 0, fs.WhenceType.SEEK_CUR)).toBe(12);
    expect(fs.lseek(fd, -5, fs.WhenceType.SEEK_END)).toBe(7);
    const buffer = new ArrayBuffer(16);
    expect(await fs.read(fd, buffer)).toBe(5);
    expect(Buffer.from(buffer, 0, 5).toString()).toBe('World');
    fs.truncateSync(fd, 6);
    expect(await fs.readText(`${dir}/a.txt`)).toBe('你好');
    expect(fs.readTextSync(`${dir}/a.txt`, { offset: 3, length: 3 })).toBe('好');
    expect((await fs.stat(fd)).size).toBe(6);
  });

  it('appends and truncates, by flags and through streams', async () => {
    const { fs, dir, create, save } = await startFiles();
    save('log', 'a');
    fs.writeSync(create('log', fs.OpenMode.APPEND).fd, 'b');
    const stream = await fs.createStream(`${dir}/log`, 'a+');
    await stream.write('c');
    stream.closeSync();
    expect(fs.readTextSync(`${dir}/log`)).toBe('abc');
    await expect(stream.flush()).rejects.toMatchObject({ code: 13900008 });
    create('log', fs.OpenMode.TRUNC);
    expect(fs.statSync(`${dir}/log`).size).toBe(0);
  });

  it('copies, moves, lists and removes', async () => {
    const { fs, dir, save } = await startFiles();
    save('a:b?.txt', 'text');
    fs.mkdirSync(`${dir}/x/y`, true);
    fs.copyFileSync(`${dir}/a:b?.txt`, `${dir}/x/y/copy.db`);
    await fs.moveFile(`${dir}/x/y/copy.db`, `${dir}/x/y/moved.db`);
    const list = (options) => fs.listFileSync(dir, options);
    expect(list()).toEqual(['a:b?.txt', 'x']);
    expect(list({ listNum: 1 })).toEqual(['a:b?.txt']);
    expect(list({ recursion: true })).toEqual(['/a:b?.txt', '/x/y/moved.db']);
    expect(list({ recursion: true, filter: { suffix: ['.db'] } })).toEqual(['/x/y/moved.db']);
    expect(list({ filter: { displayName: ['a?b*t', 'x?'] } })).toEqual(['a:b?.txt']);
    fs.rmdirSync(`${dir}/x`);
    await fs.unlink(`${dir}/a:b?.txt`);
    expect(list()).toEqual([]);
  });

  it.each([
    [13900002, (fs, dir) => fs.openSync(`${dir}/missing`)],
    [13900002, (fs, dir) => fs.mkdirSync(`${dir}/a/b`)],
    [13900002, (fs) => fs.statSync('')],
    [13900008, (fs) => fs.writeSync(1, "the process's own output")],
    [13900008, (fs, dir) => fs.writeSync(fs.openSync(`${dir}/file`).fd, 'x')],
    [13900012, (fs) => fs.mkdirSync('/notes')],
    [13900015, (fs, dir) => fs.mkdirSync(dir, true)],
    [13900015, (fs, dir) => fs.moveFileSync(`${dir}/file`, `${dir}/file`, 1)],
    [13900018, (fs, dir) => fs.listFileSync(`${dir}/file`)],
    [13900019, (fs, dir) => fs.unlinkSync(dir)],
    [13900020, (fs) => fs.accessSync(undefined)],
    [13900020, (fs, dir) => fs.createStreamSync(`${dir}/file`, 'z')],
    [13900020, (fs, dir) => fs.listFileSync(dir, { filter: { suffix: '.db' } })],
    [13900020, (fs, dir) => fs.readTextSync(`${dir}/file`, { offset: -1 })],
  ])('fails with %i and a hint that shows no path of this machine (%#)', async (code, call) => {
    const { emulator, fs, dir, save } = await startFiles();
    save('file', 'text');
    const error = thrownBy(() => call(fs, dir));
    expect(error.code).toBe(code);
    expect(error.hint).toMatch(/^fileIo\.\w+ failed/);
    expect(error.hint + error.message).not.toContain(emulator.dataDir);
  });

  it('gives a callback the error, or undefined and the result', async () => {
    const { fs, dir } = await startFiles();
    const outcome = (name, path) =>
      new Promise((resolve) => fs[name](path, (...args) => resolve(args)));
    expect(await outcome('access', `${dir}/missing`)).toEqual([undefined, false]);
    expect((await outcome('open', `${dir}/missing`))[0].code).toBe(13900002);
  });

  it("keeps an app from this machine's files and from another device's", async () => {
    const { emulator, fs, dir, save } = await startFiles();
    const tablet = await emulator.addDevice({ name: 'tablet' });
    save('mine', 'text');
    expect(tablet.require('@ohos.file.fs').accessSync(`${dir}/mine`)).toBe(false);
    expect(fs.accessSync(emulator.dataDir)).toBe(false);
    expect(thrownBy(() => save(`${'../'.repeat(10)}out`, 'text')).code).toBe(13900012);
    expect(existsSync(join(emulator.dataDir, 'out'))).toBe(false);
  });

  it('closes open files on a restart, and keeps their content', async () => {
    const { phone, fs, dir, create } = await startFiles();
    const { fd } = create('kept');
    fs.writeSync(fd, 'text');
    await phone.restart();
    create('other');
    expect(thrownBy(() => fs.writeSync(fd, 'more')).code).toBe(13900008);
    expect(fs.readTextSync(`${dir}/kept`)).toBe('text');
  });

  it("finds the context's folders before any context was asked for", async () => {
    const { phone } = await startPhone();
    expect(phone.require('@ohos.file.fs').accessSync('/data/storage/el2/base/files')).toBe(true);
  });
});
