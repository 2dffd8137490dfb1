import { describe, expect, it } from 'vitest';
import { nextTurn } from '../../src/base/time.js';
import { EmulatedDevice } from '../../src/emulator/emulated-device.js';
import { createEmulator } from '../../src/index.js';
import { linkBetween, linkedNames, peersOf, startDevices } from './support.js';

describe('devices of one emulator', () => {
  it('are linked when addDevice resolves', async () => {
    const { phone, tablet, watch } = await startDevices(['phone', 'tablet', 'watch']);
    expect(linkedNames(phone)).toEqual(['tablet', 'watch']);
    expect(linkedNames(tablet)).toEqual(['phone', 'watch']);
    expect(linkBetween(phone, watch).peer).toMatchObject({ type: 'watch', securityLevel: 4 });
  });

  it('get exactly one link a pair when 32 are added at once', async () => {
    const { emulator } = await startDevices([]);
    const names = Array.from({ length: 32 }, (_, index) => `d${index}`);
    const devices = await Promise.all(names.map((name) => emulator.addDevice({ name })));
    for (const device of devices) {
      expect(linkedNames(device)).toEqual(names.filter((name) => name !== device.name).sort());
    }
  });

  it('go offline and come back, with one event for each real change', async () => {
    const { phone, watch, eventsOf } = await startDevices(['phone', 'watch']);
    const reasons = [];
    linkBetween(watch, phone).closed.listen((reason) => reasons.push(reason));
    await phone.goOffline();
    await phone.goOffline();
    expect([phone.online, linkedNames(phone), linkedNames(watch)]).toEqual([false, [], []]);
    expect(reasons).toEqual(['one of the devices went offline']);
    await phone.goOnline();
    expect([linkedNames(phone), linkedNames(watch)]).toEqual([['watch'], ['phone']]);
    const states = eventsOf('device').map(({ state }) => state);
    expect(states).toEqual(['added', 'added', 'offline', 'online']);
  });

  it('end up linked after switches that nobody awaited', async () => {
    const { emulator, phone, watch } = await startDevices(['phone', 'watch']);
    for (let round = 0; round < 20; round++) {
      void phone.goOffline();
      void phone.goOnline();
      void watch.restart();
    }
    await emulator.settled();
    expect([linkedNames(phone), linkedNames(watch)]).toEqual([['watch'], ['phone']]);
  });

  it('keep their ids, and stay offline, over a restart', async () => {
    const { phone, watch, eventsOf } = await startDevices(['phone', 'watch']);
    const before = linkBetween(watch, phone);
    await phone.restart();
    expect(linkBetween(watch, phone)).not.toBe(before);
    expect(linkBetween(watch, phone).peer).toEqual(before.peer);
    await phone.goOffline();
    await phone.restart();
    expect([phone.online, linkedNames(watch)]).toEqual([false, []]);
    expect(eventsOf('device').at(-1)).toMatchObject({ device: 'phone', state: 'restarted' });
  });

  it('are kept apart by partitions, which add up until heal', async () => {
    const { emulator, phone, tablet, watch } = await startDevices(['phone', 'tablet', 'watch']);
    await emulator.partition([phone], [watch]);
    expect(linkedNames(tablet)).toEqual(['phone', 'watch']);
    await emulator.partition(['phone'], [tablet]);
    await phone.restart();
    expect(emulator.links.map(({ devices, state }) => `${devices} ${state}`)).toEqual([
      'phone,tablet partitioned',
      'phone,watch partitioned',
      'tablet,watch linked',
    ]);
    await emulator.heal();
    expect(linkedNames(phone)).toEqual(['tablet', 'watch']);
  });

  it('collaborate in pairs', async () => {
    const { emulator, phone, tablet, watch } = await startDevices(['phone', 'tablet', 'watch']);
    emulator.collaborate(phone, watch);
    expect(peersOf(watch).collaborators()).toEqual([linkBetween(watch, phone)]);
    expect(peersOf(tablet).collaborators()).toEqual([]);
    emulator.endCollaboration(watch, phone);
    expect(peersOf(phone).collaborators()).toEqual([]);
  });

  it('say why a peer is out of reach', async () => {
    const { emulator, phone, watch } = await startDevices(['phone', 'watch']);
    const tv = await emulator.addDevice({ name: 'tv', bound: false });
    const peers = peersOf(phone);
    expect(peers.known().map(({ name }) => name)).toEqual(['watch', 'tv']);
    expect(peers.whyUnreachable(tv.networkId)).toMatch(/"tv" is not bound/);
    expect(peers.whyUnreachable(phone.networkId)).toMatch(/own networkId/);
    expect(peers.whyUnreachable(peers.deviceIdOf(peers.known()[0]))).toMatch(/deviceId of "watch"/);
    expect(peers.whyUnreachable('watch')).toMatch(/name of "watch"/);
    expect(peers.whyUnreachable('nobody')).toMatch(/No device has/);
    await emulator.partition([phone], [watch]);
    expect(peers.whyUnreachable(watch.networkId)).toMatch(/partition/);
    await watch.goOffline();
    expect(peers.whyUnreachable(watch.networkId)).toMatch(/^"watch" is offline/);
    await phone.goOffline();
    expect(peers.whyUnreachable(watch.networkId)).toMatch(/^This device, "phone", is offline/);
  });

  it('stop each service once when closed in the middle of a restart', async () => {
    const { emulator, phone } = await startDevices(['phone']);
    let stops = 0;
    let closing;
    class Slow {
      async stop() {
        stops++;
        await nextTurn();
        closing = emulator.close();
      }
    }
    EmulatedDevice.unwrap(phone).service(Slow);
    await phone.restart();
    await closing;
    expect(stops).toBe(1);
  });

  it('can be closed while they are still linking or restarting', async () => {
    const { emulator } = await startDevices([]);
    const adding = ['a', 'b', 'c'].map((name) => emulator.addDevice({ name }));
    const restarting = emulator.devices[0].restart().catch((error) => error);
    await emulator.close();
    await Promise.all([...adding, restarting]);
    expect(emulator.host.activity.describe()).toEqual([]);
  });
});

describe('bad arguments', () => {
  it('are named', async () => {
    const { emulator, phone, watch } = await startDevices(['phone', 'watch']);
    const { tv } = await startDevices(['tv']);
    await expect(emulator.partition([phone])).rejects.toThrow(/two or more/);
    await expect(emulator.partition(phone, watch)).rejects.toThrow(/arrays of devices/);
    await expect(emulator.partition([phone], [watch, phone])).rejects.toThrow(/in two groups/);
    await expect(emulator.partition([phone], [tv])).rejects.toThrow(/another emulator/);
    await expect(emulator.addDevice({ name: 'x', bound: 0 })).rejects.toThrow(/true or false/);
    expect(() => emulator.setLink(phone, phone, {})).toThrow(/two different/);
    expect(() => emulator.setLink(phone, 'tv', {})).toThrow(/no device "tv".*"phone", "watch"/);
    expect(() => emulator.setLink(phone, watch, { latency: 5 })).toThrow(/no option latency\./);
    expect(() => emulator.setLink(phone, watch, { dropRate: 50 })).toThrow(/from 0 to 1,/);
    expect(() => emulator.setLink(phone, watch, { jitterMs: NaN })).toThrow(/jitterMs/);
    expect(() => emulator.cutLink(phone, watch, { afterFrames: -1 })).toThrow(/whole number/);
    expect(() => emulator.collaborate(phone)).toThrow(/not undefined/);
    expect(() => phone.denyPermission('DISTRIBUTED_DATASYNC')).toThrow(/such as ohos/);
    expect(linkedNames(phone)).toEqual(['watch']);
  });

  it.each([{ listen: 'everywhere' }, { listen: 70000 }, { peers: 'a:1' }, { peers: ['a:0'] }])(
    'include %j',
    async (options) => {
      await expect(createEmulator(options)).rejects.toThrow(/HOST:PORT/);
    },
  );

  it('include anything done to a closed emulator', async () => {
    const { emulator, phone, watch } = await startDevices(['phone', 'watch']);
    await emulator.close();
    await expect(phone.goOnline()).rejects.toThrow(/closed/);
    await expect(phone.restart()).rejects.toThrow(/closed/);
    await expect(emulator.heal()).rejects.toThrow(/closed/);
    expect(() => emulator.setLink(phone, watch)).toThrow(/closed/);
  });
});
