import { describe, expect, it } from 'vitest';
import { linkedNames, startDevices } from '../../network/support.js';

const PIN = { bindType: 1, targetPkgName: 'com.example.app' };

const moduleOf = (device) => device.require('@kit.DistributedServiceKit').distributedDeviceManager;
const managerOf = (device) => moduleOf(device).createDeviceManager('com.example.app');

function record(manager, type) {
  const seen = [];
  manager.on(type, (data) => seen.push(data));
  return seen;
}

function bind(manager, deviceId) {
  return new Promise((resolve) => {
    manager.bindTarget(deviceId, PIN, (error, result) => resolve({ error, result }));
  });
}

const failure = (code, hint = /./) =>
  expect.objectContaining({ code, hint: expect.stringMatching(hint) });

describe('queries', () => {
  it('list the bound devices that are online, in every form', async () => {
    const { emulator, phone, tablet, watch } = await startDevices(['phone', 'tablet', 'watch']);
    await emulator.addDevice({ name: 'tv', bound: false });
    await watch.goOffline();
    const manager = managerOf(phone);
    const deviceId = managerOf(tablet).getLocalDeviceId();
    const expected = [
      { deviceId, deviceName: 'tablet', deviceType: 'PAD', networkId: tablet.networkId },
    ];
    expect(deviceId).not.toBe(tablet.networkId);
    expect(manager.getAvailableDeviceListSync()).toEqual(expected);
    expect(await manager.getAvailableDeviceList()).toEqual(expected);
    const viaCallback = new Promise((resolve) => {
      manager.getAvailableDeviceList((...args) => resolve(args));
    });
    expect(await viaCallback).toEqual([undefined, expected]);
  });

  it('describe this device and its peers', async () => {
    const { phone, watch } = await startDevices(['phone', 'watch']);
    const manager = phone
      .require('@ohos.distributedDeviceManager')
      .default.createDeviceManager('a');
    expect(manager.getLocalDeviceNetworkId()).toBe(phone.networkId);
    expect([manager.getLocalDeviceName(), manager.getLocalDeviceType()]).toEqual(['phone', 14]);
    expect(manager.getDeviceName(phone.networkId)).toBe('phone');
    expect(manager.getDeviceName(watch.networkId)).toBe('watch');
    expect(manager.getDeviceType(watch.networkId)).toBe(109);
    const [{ deviceId }] = manager.getAvailableDeviceListSync();
    expect(() => manager.getDeviceName(deviceId)).toThrow(failure(11600101, /deviceId of "watch"/));
    await watch.goOffline();
    expect(() => manager.getDeviceType(watch.networkId)).toThrow(failure(11600101, /offline/));
  });
});

describe('deviceStateChange', () => {
  it('follows a peer going and coming, until off', async () => {
    const { emulator, phone, watch } = await startDevices(['phone', 'watch']);
    const manager = managerOf(phone);
    const changes = record(manager, 'deviceStateChange');
    await watch.goOffline();
    await watch.goOnline();
    await emulator.settled();
    manager.off('deviceStateChange');
    await watch.goOffline();
    await emulator.settled();
    const { UNAVAILABLE, UNKNOWN, AVAILABLE } = moduleOf(phone).DeviceStateChange;
    expect(changes.map(({ action }) => action)).toEqual([UNAVAILABLE, UNKNOWN, AVAILABLE]);
    expect(changes[0].device.networkId).toBe(watch.networkId);
  });

  it('is not told of its own device stopping', async () => {
    const { emulator, phone } = await startDevices(['phone', 'watch']);
    const changes = record(managerOf(phone), 'deviceStateChange');
    await phone.restart();
    await emulator.settled();
    expect(changes).toEqual([]);
  });

  it('is not told of the emulator closing', async () => {
    const { emulator, phone, watch } = await startDevices(['phone', 'watch']);
    const changes = [phone, watch].map((device) => record(managerOf(device), 'deviceStateChange'));
    await emulator.close();
    await emulator.settled();
    expect(changes).toEqual([[], []]);
  });
});

describe('discovery and binding', () => {
  it('find an unbound device, bind it to one device only, and unbind it', async () => {
    const { emulator, phone, watch } = await startDevices(['phone', 'watch']);
    const manager = managerOf(phone);
    manager.startDiscovering({ discoverTargetType: 1 }, { availableStatus: 0 });
    const found = record(manager, 'discoverSuccess');
    const tv = await emulator.addDevice({ name: 'tv', bound: false });
    await tv.restart();
    await emulator.settled();
    expect(found).toMatchObject([{ device: { deviceName: 'tv', networkId: '' } }]);

    const { deviceId } = found[0].device;
    const binding = bind(manager, deviceId);
    expect(() => manager.bindTarget(deviceId, PIN, () => {})).toThrow(failure(11600103));
    expect(await binding).toEqual({ error: undefined, result: { deviceId } });
    await tv.restart();
    expect([linkedNames(tv), linkedNames(watch)]).toEqual([['phone'], ['phone']]);

    managerOf(tv).unbindTarget(manager.getLocalDeviceId());
    expect([linkedNames(tv), linkedNames(phone)]).toEqual([[], ['watch']]);
    await bind(manager, deviceId);
    expect(linkedNames(tv)).toEqual(['phone']);
  });

  it('run one discovery at a time, and find bound devices only on request', async () => {
    const { emulator, phone, eventsOf } = await startDevices(['phone', 'watch']);
    const manager = managerOf(phone);
    const found = record(manager, 'discoverSuccess');
    manager.startDiscovering({ discoverTargetType: 1 });
    expect(() => manager.startDiscovering({ discoverTargetType: 1 })).toThrow(failure(11600104));
    expect(eventsOf('hint')[0].id).toBe('nothing-to-discover');
    manager.stopDiscovering();
    await emulator.addDevice({ name: 'tv', bound: false });
    manager.startDiscovering({ discoverTargetType: 1 }, { availableStatus: 1 });
    await emulator.settled();
    expect(found.map(({ device }) => device.deviceName)).toEqual(['watch']);
  });

  it('fail for a device that is out of reach or named by the wrong id', async () => {
    const { emulator, phone, watch } = await startDevices(['phone', 'watch']);
    const manager = managerOf(phone);
    const failures = record(manager, 'discoverFailure');
    await phone.goOffline();
    manager.startDiscovering({ discoverTargetType: 1 });
    await emulator.settled();
    expect(failures).toEqual([{ reason: 11600104 }]);
    const offline = await bind(manager, managerOf(watch).getLocalDeviceId());
    expect(offline.error).toEqual(failure(11600101, /offline/));
    expect((await bind(manager, watch.networkId)).error).toEqual(failure(11600101, /networkId/));
    expect(() => manager.unbindTarget('nobody')).toThrow(failure(11600101, /no other device/));
  });
});

describe('errors', () => {
  it('are 401 for a bad argument', async () => {
    const { phone } = await startDevices(['phone']);
    const module = moduleOf(phone);
    const manager = managerOf(phone);
    for (const call of [
      () => module.createDeviceManager(''),
      () => module.createDeviceManager('a'.repeat(256)),
      () => module.releaseDeviceManager({}),
      () => manager.getDeviceName(7),
      () => manager.startDiscovering(),
      () => manager.startDiscovering({ discoverTargetType: 1 }, { discoverDistance: 101 }),
      () => manager.bindTarget('id', {}, () => {}),
      () => manager.bindTarget('id', PIN),
      () => manager.unbindTarget(),
      () => manager.on('stateChange', () => {}),
      () => manager.on('discoverSuccess'),
    ]) {
      expect(call).toThrow(failure(401));
    }
  });

  it('are 201 from every method without the permission', async () => {
    const { phone } = await startDevices(['phone']);
    phone.denyPermission();
    const manager = managerOf(phone);
    const methods = Object.getOwnPropertyNames(Object.getPrototypeOf(manager)).slice(1);
    expect(methods).toHaveLength(14);
    for (const method of methods) expect(() => manager[method]()).toThrow(failure(201, /denied/));
    moduleOf(phone).releaseDeviceManager(manager);
  });

  it('are 11600101 after a release or a restart', async () => {
    const { phone } = await startDevices(['phone']);
    const [released, kept] = [managerOf(phone), managerOf(phone)];
    moduleOf(phone).releaseDeviceManager(released);
    expect(kept.getLocalDeviceName()).toBe('phone');
    await phone.restart();
    expect(() => released.getLocalDeviceName()).toThrow(failure(11600101, /released/));
    expect(() => kept.getLocalDeviceName()).toThrow(failure(11600101, /restarted/));
  });
});
