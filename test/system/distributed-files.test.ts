import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, it } from 'vitest';
import { startEmulator } from '../support/emulator.js';

const DIR = '/data/storage/el2/distributedfiles';
const MB = 1024 * 1024;

function filesOf(device) {
  const { fileIo: io, securityLabel } = device.require('@kit.CoreFileKit');
  const { CREATE, READ_WRITE, TRUNC } = io.OpenMode;
  const create = (name) => io.openSync(`${DIR}/${name}`, CREATE | READ_WRITE | TRUNC);
  return {
    device,
    io,
    securityLabel,
    create,
    read: (name) => io.readTextSync(`${DIR}/${name}`),
    list: () => io.listFileSync(DIR, { recursion: true }),
    write(name, text) {
      const file = create(name);
      io.writeSync(file.fd, text);
      io.closeSync(file);
    },
  };
}

const code = (code) => expect.objectContaining({ code });

describe.each([false, true])('with simulate: %s', (simulate) => {
  async function start(options = {}, levels = {}) {
    const { emulator, eventsOf } = await startEmulator({
      simulate,
      ...options,
    });
    const files = {};
    for (const name of ['phone', 'tablet', 'watch']) {
      files[name] = filesOf(await emulator.addDevice({ name, securityLevel: levels[name] }));
    }
    const hints = (id) => eventsOf('hint').filter((hint) => hint.id === id);
    return { ...files, emulator, hints, settled: () => emulator.settled() };
  }

  it("shows a linked device's files, and hides them while it is offline", async () => {
    const { phone, tablet, settled, hints } = await start();
    phone.io.mkdirSync(`${DIR}/a/b`, true);
    phone.write('a/b/照片?.txt', 'one');
    phone.write('empty', '');
    await settled();
    expect(tablet.list()).toEqual(['/a/b/照片?.txt', '/empty']);
    expect([tablet.read('a/b/照片?.txt'), tablet.read('empty')]).toEqual(['one', '']);
    expect(tablet.io.statSync(`${DIR}/a/b/照片?.txt`).size).toBe(3);
    expect(() => tablet.io.mkdirSync(`${DIR}/a`)).toThrow(code(13900015));
    expect(hints('behaviour-distributed-files')).toMatchObject([{ device: 'tablet' }]);

    await phone.device.goOffline();
    expect(tablet.list()).toEqual([]);
    expect(() => tablet.read('empty')).toThrow(code(13900002));
    phone.io.renameSync(`${DIR}/a`, `${DIR}/c`);
    phone.io.unlinkSync(`${DIR}/empty`);
    await phone.device.goOnline();
    await settled();
    expect(tablet.list()).toEqual(['/c/b/照片?.txt']);
  });

  it('has a file there before the message that names it', async () => {
    const { phone, tablet, emulator, settled } = await start();
    emulator.setLink('phone', 'tablet', { latencyMs: 5, jitterMs: 5 });
    const [a, b] = [phone, tablet].map(({ device }) => {
      const { distributedDataObject } = device.require('@kit.ArkData');
      const object = distributedDataObject.create(device.context, { name: undefined });
      object.setSessionId('room');
      return object;
    });
    const lengths = [];
    b.on('change', () => lengths.push(tablet.read(b.name).length));
    await settled();
    phone.write('photo', 'x'.repeat(3 * MB));
    a.name = 'photo';
    await settled();
    expect(lengths).toEqual([3 * MB]);
  });

  it('shows a file that is still open', async () => {
    const { phone, tablet, settled } = await start();
    const { fd } = phone.create('log');
    phone.io.writeSync(fd, 'one');
    await settled();
    expect(tablet.read('log')).toBe('one');
    phone.io.writeSync(fd, ' two');
    phone.io.closeSync(fd);
    await settled();
    expect(tablet.read('log')).toBe('one two');
  });

  it("needs connectDfs under behaviour: 'device', until it ends or the link is lost", async () => {
    const { phone, tablet, watch, settled, hints } = await start({ behaviour: 'device' });
    phone.write('theirs', 'x'.repeat(5 * MB));
    tablet.write('mine', 'tea');
    await settled();
    expect(tablet.list()).toEqual(['/mine']);
    const heard = [];
    const { networkId } = phone.device;
    const connect = () =>
      tablet.io.connectDfs(networkId, { onStatus: (...args) => heard.push(args) });
    await connect();
    expect([tablet.read('theirs').length, phone.read('mine')]).toEqual([5 * MB, 'tea']);
    expect(watch.list()).toEqual([]);

    await tablet.io.disconnectDfs(networkId);
    await settled();
    expect([phone.list(), tablet.list()]).toEqual([['/theirs'], ['/mine']]);
    await connect();
    await phone.device.goOffline();
    await expect(connect()).rejects.toMatchObject({ code: 13900045 });
    await phone.device.goOnline();
    await settled();
    expect([heard, tablet.list()]).toEqual([[[networkId, 13900046]], ['/mine']]);
    expect(() => tablet.io.connectDfs(networkId, { onStatus: 1 })).toThrow(code(401));
    expect(hints('behaviour-distributed-files')).toEqual([]);
  });

  it("closes a killed app's files and connections, and goes on sharing", async () => {
    const { phone, tablet, settled } = await start({ behaviour: 'device' });
    await tablet.io.connectDfs(phone.device.networkId, {});
    const { fd } = phone.create('log');
    phone.io.writeSync(fd, 'last words');
    await phone.device.kill();
    await settled();
    expect(tablet.read('log')).toBe('last words');
    expect(() => phone.io.writeSync(fd, 'more')).toThrow(code(13900008));
    await tablet.device.kill();
    expect(tablet.list()).toEqual([]);
  });

  it('shares nothing while either device lacks the permission', async () => {
    const { phone, tablet, settled } = await start();
    tablet.write('mine', '');
    tablet.device.revokePermission();
    phone.write('theirs', '');
    await settled();
    expect([phone.list(), tablet.list()]).toEqual([['/theirs'], ['/mine']]);
    await expect(tablet.io.connectDfs(phone.device.networkId, {})).rejects.toEqual(code(201));
    await expect(phone.io.connectDfs(tablet.device.networkId, {})).rejects.toEqual(code(13900045));
    tablet.device.grantPermission();
    await settled();
    expect([phone.list(), tablet.list()]).toEqual(Array(2).fill(['/mine', '/theirs']));
  });

  it('lists a file whose label is too high, and keeps its bytes back', async () => {
    const { phone, tablet, watch, emulator, settled } = await start({}, { tablet: 3, watch: 1 });
    const { getSecurityLabelSync, setSecurityLabelSync } = phone.securityLabel;
    for (const name of ['plain', 'open', 'secret']) phone.write(name, name);
    setSecurityLabelSync(`${DIR}/open`, 's1');
    setSecurityLabelSync(`${DIR}/secret`, 's4');
    phone.io.renameSync(`${DIR}/secret`, `${DIR}/moved`);
    await settled();
    await phone.device.restart();
    await settled();
    expect(watch.list()).toEqual(['/moved', '/open', '/plain']);
    expect([watch.read('open'), tablet.read('plain')]).toEqual(['open', 'plain']);
    expect(() => watch.read('plain')).toThrow(code(13900012));
    expect(() => tablet.read('moved')).toThrow(code(13900012));
    expect(() => tablet.io.unlinkSync(`${DIR}/moved`)).toThrow(code(13900012));
    expect(readdirSync(join(emulator.dataDir, 'devices', 'watch', 'received-files'))).toHaveLength(
      1,
    );
    expect(await tablet.securityLabel.getSecurityLabel(`${DIR}/moved`)).toBe('s4');
    expect(getSecurityLabelSync(`${DIR}/plain`)).toBe('s3');
    expect(() => setSecurityLabelSync(`${DIR}/moved`, 's0')).toThrow(code(13900020));
    expect(() => setSecurityLabelSync(`${DIR}/open`, 's5')).toThrow(code(13900020));
    expect(() => setSecurityLabelSync(`${DIR}/absent`, 's1')).toThrow(code(13900002));
  });

  it('merges folders of one name, and renames the files of other devices', async () => {
    const { phone, tablet, watch, settled } = await start();
    for (const files of [phone, tablet]) {
      files.io.mkdirSync(`${DIR}/both`);
      files.write(`both/${files.device.name}`, '');
      files.write('note.v1.txt', files.device.name);
    }
    phone.write('clash', 'file');
    tablet.io.mkdirSync(`${DIR}/clash`);
    tablet.write('clash/inner', 'inner');
    await settled();
    expect(phone.list()).toEqual([
      '/both/phone',
      '/both/tablet',
      '/clash',
      '/clash_remote_directory/inner',
      '/note.v1.txt',
      '/note.v1_conflict_dev1.txt',
    ]);
    expect(['note.v1.txt', 'note.v1_conflict_dev1.txt'].map(tablet.read)).toEqual([
      'tablet',
      'phone',
    ]);
    expect(['note.v1.txt', 'note.v1_conflict_dev2.txt'].map(watch.read)).toEqual([
      'phone',
      'tablet',
    ]);
    expect([
      phone.read('clash_remote_directory/inner'),
      tablet.read('clash_conflict_dev1'),
    ]).toEqual(['inner', 'file']);
  });

  it("writes, renames and removes another device's files on that device", async () => {
    const { phone, tablet, watch, emulator, settled } = await start();
    phone.io.mkdirSync(`${DIR}/folder`);
    phone.io.mkdirSync(`${DIR}/old`);
    for (const name of ['a', 'b', 'c', 'd', 'folder/e', 'old/f']) phone.write(name, name);
    await settled();
    tablet.write('a', 'x'.repeat(5 * MB));
    tablet.io.renameSync(`${DIR}/b`, `${DIR}/b2`);
    tablet.io.unlinkSync(`${DIR}/c`);
    tablet.io.moveFileSync(`${DIR}/d`, `${tablet.device.context.filesDir}/d`);
    tablet.io.renameSync(`${DIR}/folder`, `${DIR}/renamed`);
    tablet.io.rmdirSync(`${DIR}/old`);
    const expected = ['/a', '/b2', '/renamed/e'];
    expect(tablet.list()).toEqual(expected);
    await settled();
    expect(tablet.io.readTextSync(`${tablet.device.context.filesDir}/d`)).toBe('d');
    await tablet.device.goOffline();
    for (const files of [phone, watch]) {
      expect(files.io.listFileSync(DIR)).toEqual(['a', 'b2', 'renamed']);
      expect([files.read('a').length, files.read('b2'), files.read('renamed/e')]).toEqual([
        5 * MB,
        'b',
        'folder/e',
      ]);
    }
    const sandbox = join(emulator.dataDir, 'devices', 'tablet', 'apps', 'com.example.app');
    expect(readdirSync(join(sandbox, '.distributed'))).toEqual([]);
  });

  it('sends a write that an outage held back, also after a restart, unless a later one stands', async () => {
    const { phone, tablet, settled, hints } = await start();
    for (const name of ['kept', 'lost', 'only read']) phone.write(name, 'old');
    await settled();
    const opened = ['kept', 'lost', 'only read'].map((name) =>
      tablet.io.openSync(`${DIR}/${name}`, tablet.io.OpenMode.READ_WRITE),
    );
    await tablet.device.goOffline();
    phone.write('kept', 'earlier');
    phone.write('only read', 'new');
    for (const { fd } of opened.slice(0, 2)) tablet.io.writeSync(fd, 'edit');
    for (const file of opened) tablet.io.closeSync(file);
    phone.write('lost', 'later');
    await tablet.device.restart();
    await tablet.device.goOnline();
    await settled();
    for (const files of [phone, tablet]) {
      expect(['kept', 'lost', 'only read'].map(files.read)).toEqual(['edit', 'later', 'new']);
    }
    expect(hints('file-change-overtaken')).toMatchObject([
      { message: expect.stringContaining('/lost') },
    ]);
  });

  it('lets a later write stand that brings the same bytes back, but not a mere label', async () => {
    const { phone, tablet, settled, hints } = await start();
    const names = ['switch', 'labelled'];
    for (const name of names) phone.write(name, 'off');
    await settled();
    const opened = names.map((name) => tablet.create(name));
    await tablet.device.goOffline();
    for (const { fd } of opened) tablet.io.writeSync(fd, 'on');
    for (const file of opened) tablet.io.closeSync(file);
    for (const text of ['auto', 'off']) phone.write('switch', text);
    phone.securityLabel.setSecurityLabelSync(`${DIR}/labelled`, 's1');
    await tablet.device.goOnline();
    await settled();
    for (const files of [phone, tablet]) expect(names.map(files.read)).toEqual(['off', 'on']);
    expect(hints('file-change-overtaken')).toHaveLength(1);
  });

  it("keeps the owner's new bytes when another device sets a label at the same time", async () => {
    const { phone, tablet, settled } = await start();
    phone.write('note', 'old');
    await settled();
    phone.write('note', 'new');
    tablet.securityLabel.setSecurityLabelSync(`${DIR}/note`, 's1');
    await settled();
    const label = phone.securityLabel.getSecurityLabelSync(`${DIR}/note`);
    expect([phone.read('note'), tablet.read('note'), label]).toEqual(['new', 'new', 's1']);
  });

  const noChanges = {
    'a label from a third device': ({ watch }) =>
      watch.securityLabel.setSecurityLabelSync(`${DIR}/note`, 's1'),
    'a close': ({ phone, own }) => phone.io.closeSync(own),
    'a call that failed': ({ phone }) =>
      expect(() => phone.io.copyFileSync(`${DIR}/absent`, `${DIR}/note`)).toThrow(code(13900002)),
    async 'an archive unpacked beside it'({ phone }) {
      const [zlib, archive] = [phone.device.require('@ohos.zlib'), `${DIR}/other.zip`];
      phone.write('other', 'text');
      await zlib.compressFile(`${DIR}/other`, archive, {});
      await zlib.decompressFile(archive, DIR, {});
    },
    async 'a write that a snapshot undid'({ phone, emulator }) {
      const snapshot = await emulator.snapshot();
      phone.write('note', 'new');
      await emulator.restore(snapshot);
    },
  };

  it.each(Object.keys(noChanges))('lets a held-back write stand after %s', async (name) => {
    const world = await start();
    const { phone, tablet, settled, hints } = world;
    const own = phone.create('note');
    phone.io.writeSync(own.fd, 'old');
    phone.io.fsyncSync(own.fd);
    await settled();
    const theirs = tablet.create('note');
    await tablet.device.goOffline();
    tablet.io.writeSync(theirs.fd, 'edit');
    tablet.io.closeSync(theirs);
    await settled();
    await noChanges[name]({ ...world, own });
    await settled();
    await tablet.device.goOnline();
    await settled();
    expect([phone.read('note'), hints('file-change-overtaken')]).toEqual(['edit', []]);
  });

  it('goes back with a snapshot, labels too, and is emptied by a reset', async () => {
    const { phone, tablet, emulator, settled } = await start();
    phone.write('note', 'old');
    phone.securityLabel.setSecurityLabelSync(`${DIR}/note`, 's1');
    const snapshot = await emulator.snapshot();
    phone.write('note', 'new');
    phone.securityLabel.setSecurityLabelSync(`${DIR}/note`, 's2');
    await emulator.restore(snapshot);
    await settled();
    expect([tablet.read('note'), tablet.securityLabel.getSecurityLabelSync(`${DIR}/note`)]).toEqual(
      ['old', 's1'],
    );
    await emulator.reset();
    await settled();
    expect(tablet.list()).toEqual([]);
  });

  it('has an asynchronous call wait for a large file, which a Sync call cannot', async () => {
    const { phone, tablet, emulator } = await start();
    emulator.setLink('phone', 'tablet', { latencyMs: 2 });
    phone.write('large', 'x'.repeat(5 * MB));
    while (!(await tablet.io.access(`${DIR}/large`))) await tablet.io.stat(DIR);
    expect(() => tablet.read('large')).toThrow(code(13900010));
    phone.write('large', 'y'.repeat(6 * MB));
    expect((await tablet.io.readText(`${DIR}/large`)) === 'y'.repeat(6 * MB)).toBe(true);
  });

  it('sends 50 MB over a link that breaks, going on from where it was, in bounded memory', async () => {
    const { phone, tablet, watch, emulator, settled } = await start();
    await watch.device.goOffline();
    const [sent, received] = [createHash('sha256'), createHash('sha256')];
    const block = Buffer.alloc(MB);
    const { fd } = phone.create('film');
    for (let index = 0; index < 50; index++) {
      sent.update(block.fill(`block ${index};`));
      phone.io.writeSync(fd, block);
    }
    setFlagsFromString('--expose-gc');
    const collect = runInNewContext('gc');
    const held = () => {
      // The second collection waits for the first to free its buffers.
      collect();
      collect();
      const { heapUsed, external } = process.memoryUsage();
      return heapUsed + external;
    };
    const before = held();
    const growth = [];
    const cutSoon = () => emulator.cutLink('phone', 'tablet', { afterBytes: 12 * MB });
    const manager = tablet.device
      .require('@ohos.distributedDeviceManager')
      .createDeviceManager('com.example.app');
    manager.on('deviceStateChange', ({ action }) => {
      if (action !== 2) return;
      growth.push(held() - before);
      cutSoon();
    });
    cutSoon();
    phone.io.closeSync(fd);
    await settled();

    const film = tablet.io.openSync(`${DIR}/film`);
    for (let count; (count = tablet.io.readSync(film.fd, block)) > 0;) {
      received.update(block.subarray(0, count));
    }
    expect(received.digest('hex')).toBe(sent.digest('hex'));
    expect(growth.length).toBeGreaterThanOrEqual(4);
    expect(Math.max(...growth)).toBeLessThan(10 * MB);
    // Base64 makes it a third larger.
    expect(phone.device.traffic.bytes).toBeLessThan(72 * MB);
  }, 120_000);
});
