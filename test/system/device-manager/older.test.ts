import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { startEmulator } from '../../support/emulator.js';

async function start(tabletOptions = {}) {
  const started = await startEmulator();
  const phone = await started.emulator.addDevice({ name: 'phone' });
  const tablet = await started.emulator.addDevice({
    name: 'tablet',
    type: 'tablet',
    ...tabletOptions,
  });
  const { createDeviceManager } = phone.require('@ohos.distributedHardware.deviceManager');
  const manager = await promisify(createDeviceManager)('com.example.app');
  const heard = [];
  manager.on('deviceStateChange', ({ action, device }) => heard.push([action, device.deviceName]));
  return { ...started, phone, tablet, manager, heard };
}

it('lists devices with numeric types and ids that sync takes, and names its successor', async () => {
  const { phone, tablet, manager, eventsOf } = await start();
  const { networkId } = tablet;
  const info = { deviceId: networkId, networkId, deviceName: 'tablet', deviceType: 17 };
  expect(await manager.getTrustedDeviceList()).toMatchObject([info]);
  expect(await manager.getDeviceInfo(networkId)).toMatchObject(info);
  expect((await manager.getLocalDeviceInfo()).deviceId).toBe(phone.networkId);
  await expect(manager.getDeviceInfo('tv')).rejects.toMatchObject({ code: 11600101 });
  expect(eventsOf('hint')[0].message).toContain('distributedDeviceManager');
});

it('reports a device that goes and comes, until it is released', async () => {
  const { emulator, tablet, manager, heard } = await start();
  await tablet.restart();
  await emulator.settled();
  manager.release();
  await tablet.goOffline();
  await emulator.settled();
  expect(heard.map(([action]) => action)).toEqual([2, 0, 1]);
});

it('discovers and binds a device, and calls back before it is online', async () => {
  const { emulator, manager, heard } = await start({ bound: false });
  manager.startDeviceDiscovery({ subscribeId: 9 });
  const found = await new Promise((resolve) => manager.on('deviceFound', resolve));
  expect(found).toMatchObject({ subscribeId: 9, device: { deviceName: 'tablet', networkId: '' } });
  manager.authenticateDevice(found.device, { authType: 1 }, (error) =>
    heard.push(error ?? 'bound'),
  );
  await emulator.settled();
  expect(heard).toEqual(['bound', [0, 'tablet'], [1, 'tablet']]);
  manager.unAuthenticateDevice(found.device);
  await emulator.settled();
  expect(manager.getTrustedDeviceListSync()).toEqual([]);
});
