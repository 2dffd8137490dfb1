import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { endApp, launchAbility } from '../../src/system/ability/launch.js';
import { ownerOf } from '../../src/platform/context-owner.js';
import { startPhone, thrownBy } from './support.js';

const FOLDERS = ['filesDir', 'cacheDir', 'tempDir', 'preferencesDir', 'databaseDir'];
const foldersOf = (context) => FOLDERS.map((name) => context[name]);

describe('Stage contexts', () => {
  it("have the module's folders and the app's, and all of them exist", async () => {
    const { phone } = await startPhone();
    const application = phone.context.getApplicationContext();
    expect(foldersOf(phone.context)).toEqual([
      '/data/storage/el2/base/haps/entry/files',
      '/data/storage/el2/base/haps/entry/cache',
      '/data/storage/el2/base/haps/entry/temp',
      '/data/storage/el2/base/haps/entry/preferences',
      '/data/storage/el2/database/entry',
    ]);
    expect(application.filesDir).toBe('/data/storage/el2/base/files');
    expect(application.databaseDir).toBe('/data/storage/el2/database');
    expect(application.getApplicationContext()).toBe(application);
    const all = [...foldersOf(phone.context), ...foldersOf(application)];
    expect(all.filter((path) => phone.require('@ohos.file.fs').accessSync(path))).toEqual(all);
  });

  it('move their folders with the area, and tell the data modules', async () => {
    const { phone } = await startPhone();
    const { context } = phone;
    context.area = phone.require('@kit.AbilityKit').contextConstant.AreaMode.EL1;
    context.area = 99;
    expect(context.area).toBe(0);
    expect(ownerOf(context).databaseDir).toBe('/data/storage/el1/database/entry');
    expect(phone.require('@ohos.file.fs').accessSync(context.filesDir)).toBe(true);
    expect(context.getApplicationContext().area).toBe(1);
  });

  it('make contexts for another area or module', async () => {
    const { context } = (await startPhone()).phone;
    expect(context.createAreaModeContext(3).databaseDir).toBe('/data/storage/el4/database/entry');
    expect(context.createModuleContext('shared').databaseDir).toBe(
      '/data/storage/el2/database/shared',
    );
    expect(thrownBy(() => context.createModuleContext('../x')).code).toBe(401);
    expect(thrownBy(() => context.createAreaModeContext('EL1')).code).toBe(401);
  });

  it('report the bundle name, and name their device after a restart', async () => {
    const { phone, device } = await startPhone({ bundleName: 'com.example.notes' });
    const { context } = phone;
    expect(context.applicationInfo.name).toBe('com.example.notes');
    expect(context.abilityInfo).toMatchObject({
      bundleName: 'com.example.notes',
      moduleName: 'entry',
    });
    await phone.restart();
    expect(ownerOf(context).device).toBe(device);
  });

  it('do not bring back the folder of a closed emulator', async () => {
    const { emulator, phone } = await startPhone();
    await emulator.close();
    phone.context.area = 0;
    expect(existsSync(emulator.dataDir)).toBe(false);
  });

  it('deliver events at once, to each listener once', async () => {
    const { eventHub } = (await startPhone()).phone.context;
    const seen = [];
    const listener = (...args) => seen.push(args);
    eventHub.on('saved', listener);
    eventHub.on('saved', listener);
    eventHub.emit('saved', 1, 2);
    eventHub.off('saved', listener);
    eventHub.emit('saved', 3);
    expect(seen).toEqual([[1, 2]]);
  });
});

it('gives the FA model a context with calls in place of properties', async () => {
  const { phone } = await startPhone();
  const context = phone.require('@ohos.ability.featureAbility').getContext();
  expect([context.stageMode, context.databaseDir]).toEqual([false, undefined]);
  expect(ownerOf(context.getApplicationContext()).databaseDir).toBe(phone.context.databaseDir);
  expect(await context.getFilesDir()).toBe(phone.context.filesDir);
  expect(await new Promise((resolve) => context.getBundleName((...args) => resolve(args)))).toEqual(
    [{ code: 0 }, 'com.example.app'],
  );
});

describe('the life cycle', () => {
  it('runs in order, ends once, and waits for onDestroy alone', async () => {
    const { phone, device } = await startPhone();
    const { UIAbility } = phone.require('@kit.AbilityKit');
    const calls = [];
    class Main extends UIAbility {
      onCreate(want, { launchReason }) {
        calls.push(`create ${want.bundleName} ${launchReason} ${this.context === phone.context}`);
        return new Promise(() => {});
      }
      onWindowStageCreate = () => calls.push('window');
      onForeground = () => calls.push('foreground');
      onBackground = () => calls.push('background');
      onWindowStageDestroy = () => calls.push('no window');
      onDestroy = () => this.context.terminateSelf().then(() => calls.push('destroy'));
    }
    await launchAbility(device, Main);
    const finish = () => endApp(device);
    expect(calls.splice(0)).toEqual(['create com.example.app 1 true', 'window', 'foreground']);
    await Promise.all([finish(), finish()]);
    expect(calls).toEqual(['background', 'no window', 'destroy']);
  });

  it('ends when the ability terminates itself', async () => {
    const { emulator, phone, device } = await startPhone();
    let destroyed = false;
    class Main extends phone.require('@kit.AbilityKit').UIAbility {
      onCreate = () => this.context.terminateSelf();
      onDestroy = () => (destroyed = true);
    }
    await launchAbility(device, Main);
    await emulator.settled();
    expect(destroyed).toBe(true);
  });

  it('has a window stage that suits the project template', async () => {
    const { phone, device } = await startPhone();
    await launchAbility(device, phone.require('@kit.AbilityKit').UIAbility);
    const { windowStage } = phone.context;
    const error = await new Promise((resolve) => windowStage.loadContent('pages/Index', resolve));
    expect(error.code).toBe(0);
    await expect(windowStage.loadContent('pages/Index')).resolves.toBeUndefined();
    expect((await windowStage.getMainWindow()).getUIContext().getHostContext()).toBe(phone.context);
  });
});

it('gives a Hypium suite the context in each of the usual ways', async () => {
  const { phone, globals } = await startPhone();
  const registry = phone.require('@kit.TestKit').abilityDelegatorRegistry;
  const delegator = registry.getAbilityDelegator();
  expect(globals.getContext()).toBe(phone.context);
  expect(delegator.getAppContext()).toBe(phone.context.getApplicationContext());
  expect((await delegator.getCurrentTopAbility()).context).toBe(phone.context);
  expect(registry.getArguments().bundleName).toBe('com.example.app');
});
