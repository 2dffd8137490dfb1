import { expect, it } from 'vitest';
import { EmulatedDevice } from '../../../src/emulator/emulated-device.js';
import { endApp } from '../../../src/system/ability/launch.js';
import { startEmulator } from '../../support/emulator.js';
import { BUNDLE, logOf, startApp, want } from './support.js';

it('creates the stage and the main ability, and gives a second launch to onNewWant', async () => {
  const { phone } = await startApp(['phone']);
  const { context } = phone;
  await phone.launch({ parameters: { a: 1 } });
  await phone.launch();
  expect(logOf(phone)).toEqual([
    'stage main',
    'Home onCreate 1 {"a":1}',
    'Home onWindowStageCreate',
    'Home onForeground',
    'Home onNewWant 1 {}',
  ]);
  const [home] = phone.app.instances;
  expect(home.context).toBe(context);
  expect(home.launchWant).toMatchObject({ ...want('Home'), moduleName: 'main' });
  expect(context.filesDir).toBe('/data/storage/el2/base/haps/main/files');
});

it('gives each ability the context of its module, and getContext() the one in front', async () => {
  const { phone, emulator } = await startApp(['phone']);
  await phone.launch();
  await phone.launch({ abilityName: 'Extra' });
  expect(phone.context.abilityInfo).toMatchObject({ name: 'Extra', moduleName: 'extra' });
  expect(phone.context.databaseDir).toBe('/data/storage/el2/database/extra');
  await phone.context.terminateSelf();
  await emulator.settled();
  expect(phone.context.abilityInfo.name).toBe('Home');

  const bundle = phone.require('@ohos.bundle.bundleManager').getBundleInfoForSelfSync(0x6);
  expect(bundle).toMatchObject({ name: BUNDLE, versionCode: 7, versionName: '0.7' });
  expect(bundle.hapModulesInfo.map((module) => module.abilitiesInfo.length).sort()).toEqual([1, 4]);
});

it('ends the abilities behind first, then the stage, and can launch again', async () => {
  const { phone } = await startApp(['phone']);
  await phone.launch();
  await phone.launch({ abilityName: 'Picker' });
  logOf(phone);
  await endApp(EmulatedDevice.unwrap(phone));
  expect(logOf(phone).filter((line) => !line.includes('Window'))).toEqual([
    'Home onDestroy',
    'Picker onBackground',
    'Picker onDestroy',
    'stage gone',
  ]);
  await phone.launch();
  expect(logOf(phone).slice(0, 2)).toEqual(['stage main', 'Home onCreate 1 {}']);
});

it('starts afresh after a restart', async () => {
  const { phone, appOf } = await startApp(['phone']);
  await phone.launch();
  await phone.restart();
  await phone.launch();
  expect((await appOf(phone)).log.slice(0, 2)).toEqual(['stage main', 'Home onCreate 1 {}']);
});

it('rejects with what a callback throws or rejects with, and recovers', async () => {
  const { phone } = await startApp(['phone']);
  phone.app.hooks.onCreate = () => JSON.parse('{');
  await expect(phone.launch()).rejects.toThrow(SyntaxError);
  expect(logOf(phone)).not.toContain('Home onForeground');
  phone.app.hooks.onCreate = () => Promise.reject(new Error('later'));
  await expect(phone.launch()).rejects.toThrow('later');
  expect(logOf(phone)).toContain('Home onForeground');
});

it('gives the screen back when an ability fails on its way to the front', async () => {
  const { phone } = await startApp(['phone']);
  await phone.launch();
  const events = [];
  phone.context.windowStage.on('windowStageEvent', (event) => events.push(event));
  phone.app.hooks.onForeground = () => JSON.parse('{');
  await expect(phone.launch({ abilityName: 'Picker' })).rejects.toThrow(SyntaxError);
  expect([phone.context.abilityInfo.name, events]).toEqual(['Home', [1, 2]]);
});

it('says why there is nothing to launch', async () => {
  const files = { 'main/src/main/ets/Note.ets': 'export default 3;' };
  const { phone, emulator } = await startApp(['phone'], { files });
  await expect(phone.launch({ abilityName: 'Hom' })).rejects.toThrow(/no ability "Hom".*Home/);
  await expect(phone.launch({ abilityName: 'Note' })).rejects.toThrow(/Note.ets.*UIAbility/);
  await expect(phone.launch({ ability: 'Home' })).rejects.toThrow('no option ability');
  await emulator.close();
  await expect(phone.launch()).rejects.toThrow('closed');

  const bare = await (await startEmulator()).emulator.addDevice({ name: 'bare' });
  await expect(bare.launch()).rejects.toThrow('createEmulator({ project');
});

it('has the 2022 spellings', async () => {
  const { phone } = await startApp(['phone']);
  expect(phone.require('@ohos.application.Ability').default).toBe(
    phone.require('@kit.AbilityKit').UIAbility,
  );
  const permissions = ['ohos.permission.DISTRIBUTED_DATASYNC', 'ohos.permission.CAMERA'];
  phone.revokePermission(permissions[0]);
  phone.denyPermission(permissions[1]);
  expect(await phone.context.requestPermissionsFromUser(permissions)).toEqual({
    permissions,
    authResults: [0, -1],
  });
});

it("lets a stand-in replace a context's emulated members", async () => {
  const { phone } = await startApp(['phone']);
  const { context } = phone;
  phone.standIn('@kit.AbilityKit', { Context: { startAbility: () => 1, resourceManager: 2 } });
  expect([context.startAbility(), context.resourceManager]).toEqual([1, 2]);
});
