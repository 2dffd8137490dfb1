import { join } from 'node:path';
import { expect, test } from 'vitest';
import { moduleFiles, startProject, writeApp } from '../project/support.js';
import { startEmulator } from '../support/emulator.js';
import { arkdata } from '../support/project.js';

const SYNC = 'ohos.permission.DISTRIBUTED_DATASYNC';
const INTERNET = 'ohos.permission.INTERNET';
const CAMERA = 'ohos.permission.CAMERA';

const declaring = (...names) => ({ requestPermissions: names.map((name) => ({ name })) });
const managerOf = (device) => device.require('@kit.AbilityKit').abilityAccessCtrl.createAtManager();
const statusesOf = (device) =>
  [SYNC, INTERNET, CAMERA].map((name) => managerOf(device).getSelfPermissionStatus(name));
const listDevices = (device) =>
  device
    .require('@kit.DistributedServiceKit')
    .distributedDeviceManager.createDeviceManager('org.shop')
    .getAvailableDeviceListSync();
const refusal = (why) => expect.objectContaining({ code: 201, hint: expect.stringMatching(why) });

test('a declared permission that needs consent is granted when the app asks, for good', async () => {
  const { phone } = await startProject(moduleFiles('entry', declaring(SYNC, INTERNET)));
  expect(statusesOf(phone)).toEqual([1, 0, 2]);
  expect(() => listDevices(phone)).toThrow(refusal(/has not asked/));
  const asked = [SYNC, INTERNET, CAMERA];
  expect(await managerOf(phone).requestPermissionsFromUser(phone.context, asked)).toMatchObject({
    authResults: [0, 0, 2],
    dialogShownResults: [true, false, false],
    errorReasons: [0, 0, 2],
  });
  await phone.restart();
  expect(statusesOf(phone)).toEqual([0, 0, 2]);
  expect(listDevices(phone)).toEqual([]);
  phone.revokePermission();
  expect(statusesOf(phone)).toEqual([1, 0, 2]);
});

test('only grantPermission gives an app what it has not declared', async () => {
  const { phone } = await startProject({
    ...moduleFiles('entry'),
    'entry/src/ohosTest/module.json5': { module: { name: 'entry_test', ...declaring(SYNC) } },
  });
  phone.revokePermission();
  await managerOf(phone).requestPermissionsFromUser(phone.context, [SYNC]);
  expect(() => listDevices(phone)).toThrow(refusal(/No module\.json5 lists/));
  phone.grantPermission();
  expect(listDevices(phone)).toEqual([]);
});

test('what an installed package declares counts', async () => {
  const { phone } = await startProject({
    ...moduleFiles('entry', {}, { 'oh-package.json5': { dependencies: { net: '1.0.0' } } }),
    'oh_modules/net/src/main/module.json': { module: declaring(INTERNET) },
  });
  expect(statusesOf(phone)).toEqual([2, 0, 2]);
});

test('a loaded file and a suite have the declared permissions, and no others', async () => {
  const statuses = `import { abilityAccessCtrl } from '@kit.AbilityKit';
    export const seen = ['${SYNC}', '${CAMERA}'].map((name) =>
      abilityAccessCtrl.createAtManager().getSelfPermissionStatus(name));`;
  const root = writeApp(
    moduleFiles('entry', declaring(SYNC), {
      'src/main/ets/Model.ets': statuses,
      'src/test/Model.test.ets': `import { describe, expect, it } from '@ohos/hypium'; ${statuses}
        export default () => describe('a', () => it('b', 0, () => expect(seen.join()).assertEqual('0,2')));`,
    }),
  );
  const phone = await (await startEmulator()).emulator.addDevice({ name: 'phone' });
  expect((await phone.load(join(root, 'entry/src/main/ets/Model.ets'))).seen).toEqual([0, 2]);
  expect((await arkdata(root, 'test')).stdout).toContain('1 passed, 0 failed');
});
