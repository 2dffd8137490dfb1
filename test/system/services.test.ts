import { describe, expect, it } from 'vitest';
import { Output } from '../../src/device/output.js';
import { captureOutput, startPhone, thrownBy } from './support.js';

describe('output', () => {
  it('labels every line, and spells out control characters', async () => {
    const { globals } = await startPhone();
    const output = captureOutput();
    globals.console.info('%d notes\nand \x1b[2J', 2, { a: 1 });
    globals.console.error('failed');
    expect(output).toEqual({
      stdout: '[phone] 2 notes\n[phone] and \\u001b[2J { a: 1 }\n',
      stderr: '[phone] failed\n',
    });
  });

  it('stays muted across a restart', async () => {
    const { phone, device } = await startPhone();
    const output = captureOutput();
    device.service(Output).muted = true;
    await phone.restart();
    phone.require('@ohos.hilog').info(0, 'tag', 'quiet');
    expect(output.stdout).toBe('');
  });
});

describe('hilog', () => {
  it.each([
    ['%{public}s has %{public}d', ['list', 3], 'list has 3'],
    ['%s %{private}s %{public}s', ['a', 'b', '$&%s'], '<private> <private> $&%s'],
    ['%{public}o %{public}s', [{ a: 1 }, new Error('no')], '{ a: 1 } Error: no'],
    ['%{public}s, %{public}s', [['saved', 'twice']], 'saved, twice'],
    ['100%% %{public}s', [], '100% %{public}s'],
  ])('formats %s', async (format, args, expected) => {
    const { hilog } = (await startPhone()).phone.require('@kit.PerformanceAnalysisKit');
    const output = captureOutput();
    hilog.info(0xff00, 'Notes', format, ...args);
    expect(output.stdout).toBe(`[phone] I Notes: ${expected}\n`);
  });

  it('drops lines below the minimum level, and points out a domain out of range', async () => {
    const { phone, eventsOf } = await startPhone();
    const hilog = phone.require('@ohos.hilog');
    const output = captureOutput();
    hilog.setMinLogLevel(hilog.LogLevel.WARN);
    hilog.info(0, 'tag', 'dropped');
    hilog.error(0x10000, 'tag', 'kept');
    expect(output).toEqual({ stdout: '', stderr: '[phone] E tag: kept\n' });
    expect(eventsOf('hint')).toMatchObject([{ id: 'hilog-domain' }]);
  });
});

it('describes the bundle in every form, with the parts that are asked for', async () => {
  const { phone } = await startPhone({ bundleName: 'com.example.notes' });
  const { bundleManager } = phone.require('@kit.AbilityKit');
  const flag = bundleManager.BundleFlag.GET_BUNDLE_INFO_WITH_APPLICATION;
  const info = bundleManager.getBundleInfoForSelfSync(flag);
  expect(info).toMatchObject({
    name: 'com.example.notes',
    appInfo: { name: 'com.example.notes' },
    signatureInfo: null,
  });
  expect(await bundleManager.getBundleInfoForSelf(flag)).toEqual(info);
  expect(
    await new Promise((resolve) =>
      bundleManager.getBundleInfoForSelf(flag, (_, data) => resolve(data)),
    ),
  ).toEqual(info);
  expect(bundleManager.getBundleInfoForSelfSync(0).appInfo).toBeNull();
  expect(thrownBy(() => bundleManager.getBundleInfoForSelf()).code).toBe(401);
});

it('gives each device its own type and lasting ids', async () => {
  const { emulator, phone } = await startPhone();
  const watch = (await emulator.addDevice({ name: 'watch' })).require('@ohos.deviceInfo');
  const { udid } = phone.require('@ohos.deviceInfo');
  await phone.restart();
  expect(phone.require('@ohos.deviceInfo').udid).toBe(udid);
  expect(watch.udid).not.toBe(udid);
  expect([watch.deviceType, watch.marketName]).toEqual(['wearable', 'watch']);
});

describe('emitter', () => {
  it('delivers later, in order, on its own device only', async () => {
    const { emulator, phone } = await startPhone();
    const tablet = await emulator.addDevice({ name: 'tablet' });
    const { emitter } = phone.require('@kit.BasicServicesKit');
    const seen = [];
    tablet.require('@ohos.events.emitter').on('saved', () => seen.push('tablet'));
    emitter.on('saved', ({ data }) => seen.push(data.id));
    emitter.once({ eventId: 1 }, (event) => seen.push(event));
    emitter.emit('saved', { data: { id: 'a' } });
    emitter.emit('saved', { priority: emitter.EventPriority.LOW }, { data: { id: 'b' } });
    emitter.emit({ eventId: 1 });
    emitter.emit({ eventId: 1 });
    expect(seen).toEqual([]);
    await emulator.settled();
    expect(seen).toEqual(['a', 'b', {}]);
    expect([emitter.getListenerCount('saved'), emitter.getListenerCount(1)]).toEqual([1, 0]);
  });

  it('does not deliver after off', async () => {
    const { emulator, phone } = await startPhone();
    const emitter = phone.require('@ohos.events.emitter');
    const seen = [];
    const removed = () => seen.push('removed');
    emitter.on('saved', removed);
    emitter.on('saved', () => seen.push('kept'));
    emitter.emit('saved');
    emitter.off('saved', removed);
    await emulator.settled();
    expect(seen).toEqual(['kept']);
  });
});

describe('globals', () => {
  it('LocalStorage works, and says that the shared one is not emulated', async () => {
    const { LocalStorage } = (await startPhone()).globals;
    expect(new LocalStorage({ n: 1 }).get('n')).toBe(1);
    expect(() => LocalStorage.getShared()).toThrow(/LocalStorage\.getShared.* not emulated/);
  });

  it('AppStorage sets only what exists, and keeps what is linked', async () => {
    const { AppStorage } = (await startPhone()).globals;
    expect([AppStorage.size(), AppStorage.set('n', 1), AppStorage.link('n')]).toEqual([
      0,
      false,
      undefined,
    ]);
    const link = AppStorage.setAndLink('n', 1);
    const prop = AppStorage.prop('n');
    link.set(2);
    expect([AppStorage.get('n'), prop.get()]).toEqual([2, 2]);
    prop.set(3);
    expect([link.get(), AppStorage.delete('n'), AppStorage.clear()]).toEqual([2, false, false]);
    link.aboutToBeDeleted();
    prop.aboutToBeDeleted();
    expect([AppStorage.Delete('n'), AppStorage.Has('n')]).toEqual([true, false]);
  });

  it('AppStorageV2 shares one object per key', async () => {
    const { AppStorageV2 } = (await startPhone()).phone.require('@kit.ArkUI');
    class Settings {}
    expect(thrownBy(() => AppStorageV2.connect(Settings)).code).toBe(140104);
    const first = AppStorageV2.connect(Settings, () => new Settings());
    expect(AppStorageV2.connect(Settings)).toBe(first);
    expect(AppStorageV2.connect(Settings, 'other', () => new Settings())).not.toBe(first);
    expect(() => AppStorageV2.connect(class Other {}, 'other')).toThrow('type mismatches');
    expect(() => AppStorageV2.connect(Settings, 'plain', () => ({}))).toThrow('type mismatches');
    expect(AppStorageV2.connect(Settings, '', () => new Settings())).toBeUndefined();
    AppStorageV2.remove(Settings);
    expect(AppStorageV2.keys()).toEqual(['other']);
  });

  it('canIUse is true for what is emulated', async () => {
    const { canIUse } = (await startPhone()).globals;
    expect(canIUse('SystemCapability.DistributedDataManager.KVStore.Core')).toBe(true);
    expect(canIUse('SystemCapability.Multimedia.Camera.Core')).toBe(false);
  });

  it('$r describes the resource', async () => {
    const { $r } = (await startPhone()).globals;
    expect($r('app.string.title', 2)).toMatchObject({
      type: 10003,
      params: ['app.string.title', 2],
    });
  });
});
