import { expect, it } from 'vitest';
import { startDevices } from '../../network/support.js';

const SYNC = 'ohos.permission.DISTRIBUTED_DATASYNC';
const CAMERA = 'ohos.permission.CAMERA';
const EVENT = 'selfPermissionStateChange';

const managerOf = (device) => device.require('@kit.AbilityKit').abilityAccessCtrl.createAtManager();
const tokenOf = (device) => device.context.applicationInfo.accessTokenId;
const withCode = (code) => expect.objectContaining({ code });

it('grants every permission until one device denies it, also over a restart', async () => {
  const { phone, watch } = await startDevices(['phone', 'watch']);
  phone.denyPermission();
  await phone.restart();
  const manager = phone.require('@ohos.abilityAccessCtrl').default.createAtManager();
  expect(await manager.checkAccessToken(tokenOf(phone), SYNC)).toBe(-1);
  expect(manager.verifyAccessTokenSync(tokenOf(phone), CAMERA)).toBe(0);
  expect(managerOf(watch).checkAccessTokenSync(tokenOf(watch), SYNC)).toBe(0);
  phone.grantPermission();
  expect(await manager.verifyAccessToken(tokenOf(phone), SYNC)).toBe(0);
});

it('gives back on request what was revoked, but not what is denied', async () => {
  const { phone } = await startDevices(['phone']);
  const manager = managerOf(phone);
  phone.revokePermission();
  phone.denyPermission(CAMERA);
  const permissions = [SYNC, CAMERA, 'sync'];
  expect(permissions.map((name) => manager.getSelfPermissionStatus(name))).toEqual([1, -1, 2]);
  expect(await manager.requestPermissionsFromUser(phone.context, permissions)).toEqual({
    permissions,
    authResults: [0, -1, 2],
    dialogShownResults: [true, false, false],
    errorReasons: [0, 0, 1],
  });
  const again = new Promise((resolve) => {
    manager.requestPermissionsFromUser(phone.context, [SYNC], (...args) => resolve(args));
  });
  expect(await again).toMatchObject([null, { authResults: [0], dialogShownResults: [false] }]);
});

it('sends only refused permissions to the settings', async () => {
  const { phone } = await startDevices(['phone']);
  const ask = () => managerOf(phone).requestPermissionOnSetting(phone.context, [SYNC]);
  await expect(ask()).rejects.toEqual(withCode(12100011));
  phone.revokePermission();
  await expect(ask()).rejects.toEqual(withCode(12100012));
  phone.denyPermission();
  expect(await ask()).toEqual([-1]);
});

it('tells listeners of the permissions that they asked about', async () => {
  const { emulator, phone } = await startDevices(['phone']);
  const manager = managerOf(phone);
  const changes = [];
  const listener = (info) => changes.push(info);
  manager.on(EVENT, [SYNC], listener);
  expect(() => manager.on(EVENT, [SYNC], listener)).toThrow(withCode(12100004));
  phone.revokePermission();
  phone.denyPermission();
  phone.denyPermission(CAMERA);
  phone.grantPermission();
  await emulator.settled();
  manager.off(EVENT, [SYNC]);
  phone.denyPermission();
  await emulator.settled();
  const about = { tokenID: tokenOf(phone), permissionName: SYNC };
  expect(changes).toEqual([0, 1].map((change) => ({ change, ...about })));
  expect(() => manager.off(EVENT, [SYNC])).toThrow(withCode(12100004));
});

it('refuses bad arguments', async () => {
  const { phone, eventsOf } = await startDevices(['phone']);
  const manager = managerOf(phone);
  expect(manager.checkAccessTokenSync(5, SYNC)).toBe(-1);
  expect(eventsOf('hint')).toMatchObject([{ id: 'unknown-token' }]);
  expect(() => manager.checkAccessToken('5', SYNC)).toThrow(withCode(401));
  await expect(manager.checkAccessToken(0, SYNC)).rejects.toEqual(withCode(12100001));
  expect(() => manager.checkAccessTokenSync(tokenOf(phone), '')).toThrow(withCode(12100001));
  expect(() => manager.requestPermissionsFromUser({}, [SYNC])).toThrow(withCode(401));
  expect(() => manager.requestPermissionsFromUser(phone.context, SYNC)).toThrow(withCode(401));
  await expect(manager.requestGlobalSwitch(phone.context, 0)).rejects.toEqual(withCode(801));
});

it('answers the context of the FA model from the same state', async () => {
  const { phone } = await startDevices(['phone']);
  const context = phone.require('@kit.AbilityKit').featureAbility.getContext();
  phone.revokePermission();
  phone.denyPermission(CAMERA);
  expect(await context.verifyPermission(SYNC)).toBe(-1);
  expect(await context.requestPermissionsFromUser([SYNC, CAMERA], 7)).toEqual({
    requestCode: 7,
    permissions: [SYNC, CAMERA],
    authResults: [0, -1],
  });
  expect(await context.verifyPermission(SYNC)).toBe(0);
});
