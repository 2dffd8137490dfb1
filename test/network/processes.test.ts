import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { tempDir } from '../support/temp.js';
import { openStore } from '../data/kv/sync/support.js';
import { kill, runApp, runScript } from './child.js';
import { linkedNames, linkedWith, startDevices } from './support.js';

const WATCHER = `
  import { distributedDeviceManager } from '@kit.DistributedServiceKit';
  const manager = distributedDeviceManager.createDeviceManager('com.example.app');
  console.info('sees [' + manager.getAvailableDeviceListSync().map((d) => d.deviceName) + ']');
  manager.on('deviceStateChange', ({ action, device }) => {
    console.info(device.deviceName + ' is ' + distributedDeviceManager.DeviceStateChange[action]);
  });
`;

describe('arkdata run', () => {
  it('is linked with a running process of its data folder before the app starts, and exits', async () => {
    const folder = ['--data-dir', tempDir()];
    const tablet = runApp(WATCHER, [...folder, '--device', 'tablet', '--keep-running']);
    await tablet.printed('sees []');
    const phone = await runApp(WATCHER, folder).exited;
    expect(phone).toEqual({ status: 0, stderr: '', stdout: expect.stringContaining('[tablet]') });
    expect(await tablet.printed('phone is UNAVAILABLE')).toContain('phone is AVAILABLE');
  });

  it('is found again after it was killed, and its stale entry is cleared', async () => {
    const dataDir = tempDir();
    const { phone, eventsOf } = await startDevices(['phone'], { dataDir });
    const flags = ['--data-dir', dataDir, '--device', 'watch', '--keep-running'];
    const first = runApp(WATCHER, flags);
    await first.printed('sees [phone]');
    await kill(first);
    await linkedWith(phone, []);
    await runApp(WATCHER, flags).printed('sees [phone]');
    expect(linkedNames(phone)).toEqual(['watch']);
    expect(readdirSync(join(dataDir, 'network', 'stations'))).toHaveLength(2);
    expect(eventsOf('hint')).toEqual([]);
  });

  it('joins another data folder by --listen and --peer, but only with the token', async () => {
    const devices = ['--device', 'tv', '--device', 'car'];
    const listening = ['--data-dir', tempDir(), '--listen', '0', '--token', 'open sesame'];
    const server = runApp(WATCHER, [...devices, ...listening]);
    const [notice] = await once(server.child.stderr, 'data');
    const [, address] = /Listening for peers on (127\S+)/.exec(notice);
    await server.printed('sees');
    const joining = ['--data-dir', tempDir(), '--peer', address];

    const stranger = await runApp(WATCHER, joining).exited;
    expect(stranger).toMatchObject({ status: 0, stdout: expect.stringContaining('sees []') });
    expect(stranger.stderr).toContain('same token');

    const friend = await runApp(WATCHER, joining, { ARKDATA_TOKEN: 'open sesame' }).exited;
    expect(friend).toMatchObject({ status: 0, stdout: expect.stringContaining('sees [tv,car]') });
    expect((await kill(server)).stderr).toContain('127.0.0.1: it does not know the secret');
  });

  it.each(['--listen', '--peer'])('refuses %s with what is not an address', async (flag) => {
    const { status, stderr } = await runApp('', [flag, 'my laptop']).exited;
    expect([status, stderr]).toEqual([1, expect.stringContaining('HOST:PORT')]);
  });
});

describe('a program', () => {
  it('lives through what it awaits, and exits by itself without close()', async () => {
    const program = runScript(`
      const emulator = await arkdata.createEmulator({ listen: 0 });
      const phone = await emulator.addDevice({ name: 'phone' });
      const watch = await emulator.addDevice({ name: 'watch' });
      await phone.restart();
      emulator.cutLink(phone, watch);
      await emulator.settled();
      console.log(emulator.links[0].state);
    `);
    expect(await program.exited).toEqual({ status: 0, stderr: '', stdout: 'linked\n' });
  });

  it('joins its data folder with the default device', async () => {
    const dataDir = tempDir();
    const { emulator } = await startDevices(['tablet'], { dataDir });
    const program = runScript('arkdata.getContext();', { ARKDATA_DIR: dataDir });
    expect(await program.exited).toEqual({ status: 0, stderr: '', stdout: '' });
    expect(emulator.links).toMatchObject([{ devices: ['tablet', 'phone'] }]);
  });

  it('syncs a write before it exits, even if it closes the store at once', async () => {
    const dataDir = tempDir();
    const { tablet } = await startDevices(['tablet'], { dataDir });
    const store = await openStore(tablet);
    // A store that exists opens sooner than a link is made.
    for (const run of [1, 2, 3]) {
      const program = runScript(
        `const { distributedKVStore: kv, getContext } = arkdata;
      const manager = kv.createKVManager({ context: getContext(), bundleName: 'com.example.app' });
      const store = await manager.getKVStore('notes', {
        kvStoreType: kv.KVStoreType.SINGLE_VERSION,
        securityLevel: kv.SecurityLevel.S1,
        autoSync: true,
      });
      await store.put('run', ${run});
      await manager.closeKVStore('com.example.app', 'notes');`,
        { ARKDATA_DIR: dataDir },
      );
      expect(await program.exited).toMatchObject({ status: 0 });
      expect(await store.get('run')).toBe(run);
    }
  });

  it('keeps nothing of the emulators that it has closed', async () => {
    const program = runScript(`
      const networks = [];
      async function useOne() {
        const emulator = await arkdata.createEmulator({ listen: 0 });
        for (const name of ['phone', 'watch']) await emulator.addDevice({ name });
        emulator.cutLink('phone', 'watch');
        networks.push(new WeakRef(emulator.host.network));
        await emulator.close();
      }
      for (let round = 0; round < 20; round++) await useOne();
      while (networks.some((network) => network.deref())) {
        await new Promise((resolve) => setImmediate(resolve));
        gc();
      }
      console.log('collected');
    `);
    expect(await program.exited).toEqual({ status: 0, stderr: '', stdout: 'collected\n' });
  });
});
