// Emulators in one process meet exactly as those in two do, so most cases need no child process.
import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { createEmulator } from '../../src/index.js';
import { formatAddress, parseAddress } from '../../src/network/host-port.js';
import { tempDir } from '../support/temp.js';
import {
  inboxOf,
  linkBetween,
  linkedNames,
  linkedWith,
  nextHint,
  numbers,
  peersOf,
  sendNumbers,
  startDevices,
} from './support.js';

// These tests send frames of their own, which the sync service would reject.
vi.mock('../../src/emulator/features.js', () => ({ FEATURES: [] }));
vi.mock('../../src/device/peer-sessions.js', () => ({ PeerSessions: class {} }));

const token = 'a secret of the test';

async function startTwo(here = ['phone'], there = ['watch']) {
  const near = await startDevices(here, { listen: 0, token });
  const far = await startDevices(there, { peers: [near.emulator.address], token });
  return { ...far, ...near, near: near.emulator, far: far.emulator };
}

function writeSecret(dataDir, content) {
  mkdirSync(join(dataDir, 'network'), { recursive: true });
  writeFileSync(join(dataDir, 'network', 'secret'), content);
}

describe('emulators that share a data folder', () => {
  it('have one link a pair, also when they start at once', async () => {
    const dataDir = tempDir();
    const names = ['a', 'b', 'c', 'd'];
    const started = await Promise.all(names.map((name) => startDevices([name], { dataDir })));
    const devices = started.map(({ emulator }) => emulator.devices[0]);
    for (const device of devices) {
      await linkedWith(
        device,
        names.filter((name) => name !== device.name),
      );
    }
    expect(started.flatMap(({ eventsOf }) => eventsOf('hint'))).toEqual([]);
  });

  it('keep the secret to the user, and leave no entry behind', async () => {
    const dataDir = tempDir();
    const { emulator } = await startDevices(['phone'], { dataDir });
    await emulator.close();
    expect(readdirSync(join(dataDir, 'network'), { recursive: true })).toEqual([
      'secret',
      'stations',
    ]);
    if (process.platform === 'win32') return;
    expect(statSync(join(dataDir, 'network', 'secret')).mode & 0o777).toBe(0o600);
  });

  it('say so when the secret is damaged, and still link their own devices', async () => {
    const dataDir = tempDir();
    writeSecret(dataDir, '');
    const { phone, eventsOf } = await startDevices(['phone', 'watch'], { dataDir });
    expect(linkedNames(phone)).toEqual(['watch']);
    expect(eventsOf('hint')).toMatchObject([{ message: expect.stringMatching(/secret is empty/) }]);
  });

  it('refuse a copy of a running device', async () => {
    const [dataDir, copy] = [tempDir(), tempDir()];
    await (await startDevices(['phone'], { dataDir })).emulator.close();
    cpSync(dataDir, copy, { recursive: true });
    const original = await startDevices(['phone'], { dataDir, listen: 0 });
    const peers = [original.emulator.address];
    const { phone, eventsOf } = await startDevices(['phone'], { dataDir: copy, peers });
    expect(linkedNames(phone)).toEqual([]);
    expect(eventsOf('hint')).toMatchObject([{ id: 'peer-duplicate' }]);
  });
});

describe('listen and peers', () => {
  it('link every device behind one address with every device of the other side', async () => {
    const { near, phone, watch, car } = await startTwo(['phone', 'tv'], ['watch', 'car']);
    expect(linkedNames(phone)).toEqual(['car', 'tv', 'watch']);
    await near.addDevice({ name: 'pc' });
    expect(linkedNames(car)).toEqual(['pc', 'phone', 'tv', 'watch']);
    const inbox = inboxOf(linkBetween(phone, watch));
    sendNumbers(linkBetween(watch, phone), 3);
    await inbox.holds(3);
    expect(inbox.numbers()).toEqual(numbers(3));
  });

  it('link two devices of the same name', async () => {
    const { near, far } = await startTwo(['phone'], ['phone']);
    expect(linkBetween(near.devices[0], far.devices[0])).toBeDefined();
  });

  it('show going offline, partitions and restarts at both ends by the time they resolve', async () => {
    const { near, phone, watch } = await startTwo();
    const bothEnds = () => [...linkedNames(phone), ...linkedNames(watch)];
    for (const device of [phone, watch]) {
      await device.goOffline();
      expect(bothEnds()).toEqual([]);
      await device.goOnline();
      await device.restart();
      expect(bothEnds()).toEqual(['watch', 'phone']);
    }
    await near.partition([phone], ['watch']);
    await watch.restart();
    expect(bothEnds()).toEqual([]);
    expect(peersOf(watch).whyUnreachable(phone.networkId)).toMatch(/partition/);
    near.collaborate('watch', phone);
    await near.heal();
    expect(peersOf(watch).collaborators()).toEqual([linkBetween(watch, phone)]);
  });

  it('let either side undo the binding or unbinding of the other', async () => {
    const { phone, watch } = await startTwo();
    const setBound = (device, bound) => peersOf(device).setBound(peersOf(device).known()[0], bound);
    await setBound(phone, false);
    expect(linkedNames(watch)).toEqual([]);
    await setBound(watch, true);
    expect(linkedNames(phone)).toEqual(['watch']);
  });

  it('apply the faults of one side to both directions', async () => {
    const { near, phone, watch } = await startTwo();
    near.setLink(phone, 'watch', { dropRate: 1 });
    const inbox = inboxOf(linkBetween(phone, watch));
    sendNumbers(linkBetween(watch, phone), 4);
    await watch.goOnline();
    expect(inbox.frames).toEqual([]);
    near.cutLink(phone, 'watch', { afterFrames: 2 });
    near.setLink(phone, 'watch');
    await linkedWith(watch, []);
    await linkedWith(watch, ['phone']);
    expect(inbox.numbers()).toEqual(numbers(2));
  });

  it('find a peer again that was down', async () => {
    const { near, far, phone, watch } = await startTwo();
    const listen = near.address;
    const hint = nextHint(far);
    await near.close();
    expect(await hint).toMatchObject({ id: 'peer-unreachable', device: 'network' });
    expect(peersOf(watch).whyUnreachable(phone.networkId)).toMatch(/not running/);
    await startDevices(['tv'], { listen, token });
    await linkedWith(watch, ['tv']);
  });

  it("take the data folder's secret in place of a token, however an editor saved it", async () => {
    const [dataDir, other] = [tempDir(), tempDir()];
    const { emulator } = await startDevices(['phone'], { dataDir, listen: 0 });
    const secret = readFileSync(join(dataDir, 'network', 'secret'), 'utf8').trim();
    writeSecret(other, Buffer.from(`\ufeff${secret}\r\n`, 'utf16le'));
    const { tv } = await startDevices(['tv'], { dataDir: other, peers: [emulator.address] });
    const { car } = await startDevices(['car'], { token: secret, peers: [emulator.address] });
    expect([linkedNames(tv), linkedNames(car)]).toEqual([['phone'], ['phone']]);
  });

  it('name a port that is taken', async () => {
    const { emulator } = await startDevices([], { listen: 0 });
    const second = createEmulator({ listen: emulator.address });
    await expect(second).rejects.toThrow(`Cannot listen on ${emulator.address}`);
  });

  it.each([
    ['7000', '127.0.0.1:7000'],
    ['my-laptop.local:7000', 'my-laptop.local:7000'],
    ['ws://localhost:7000/', 'localhost:7000'],
    ['[::1]:7000', '[::1]:7000'],
  ])('read the address %s', (text, expected) => {
    expect(formatAddress(parseAddress(text))).toBe(expected);
  });
});
