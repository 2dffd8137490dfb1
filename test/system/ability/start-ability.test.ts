import { describe, expect, it } from 'vitest';
import { startEmulator } from '../../support/emulator.js';
import { arkdata, writeProject } from '../../support/project.js';
import { BUNDLE, logOf, startApp, want } from './support.js';

describe('on one device', () => {
  it('covers the starter, which comes back with the result', async () => {
    const { phone, emulator } = await startApp(['phone']);
    await phone.launch();
    logOf(phone);
    const result = phone.context.startAbilityForResult({ action: 'pick' });
    await emulator.settled();
    await phone.context.terminateSelfWithResult({ resultCode: 5, want: { parameters: { n: 1 } } });
    expect(await result).toEqual({ resultCode: 5, want: { parameters: { n: 1 } } });
    expect(logOf(phone)).toEqual([
      'Picker onCreate 1 {}',
      'Picker onWindowStageCreate',
      'Picker onForeground',
      'Home onBackground',
      'Home onForeground',
      'Picker onBackground',
      'Picker onWindowStageDestroy',
      'Picker onDestroy',
    ]);
  });

  it('answers -1 to a starter that is overtaken, or gets no result', async () => {
    const { phone, emulator } = await startApp(['phone']);
    const first = phone.context.startAbilityForResult(want('Picker'));
    const second = new Promise((resolve) =>
      phone.context.startAbilityForResult(want('Picker'), (...args) => resolve(args)),
    );
    expect((await first).resultCode).toBe(-1);
    await emulator.settled();
    await phone.context.terminateSelf();
    expect(await second).toMatchObject([{ code: 0 }, { resultCode: -1 }]);
  });

  it('follows the launch types', async () => {
    const { phone, emulator } = await startApp(['phone']);
    const starts = [
      ['Picker'],
      ['Picker'],
      ['Note'],
      ['Note'],
      ['Doc', 'a'],
      ['Doc', 'b'],
      ['Doc', 'a'],
    ];
    const { context } = phone;
    for (const [name, doc] of starts) context.startAbility(want(name, { parameters: { doc } }));
    await emulator.settled();
    expect(logOf(phone).filter((line) => / on(Create|NewWant)/.test(line))).toEqual([
      'Picker onCreate 1 {}',
      'Picker onNewWant 1 {}',
      'Note onCreate 1 {}',
      'Note onCreate 1 {}',
      'Doc onCreate 1 {"doc":"a"}',
      'Doc onCreate 1 {"doc":"b"}',
      'Doc onNewWant 1 {"doc":"a"}',
    ]);
    expect(phone.app.instances.at(-2).context).toBe(phone.context);
  });

  it('refuses a bad want with the code and the cause', async () => {
    const { phone } = await startApp(['phone'], { unemulated: 'throw' });
    const start = (want) => phone.context.startAbility(want).catch((error) => error);
    const parameters = {};
    parameters.self = parameters;
    expect(() => start('Home')).toThrow('takes a Want');
    expect(() => start(want('Home', { parameters }))).toThrow('plain data');
    expect((await start(want('Pickr'))).hint).toContain('Did you mean Picker');
    expect((await start({ bundleName: 'other', abilityName: 'Home' })).code).toBe(16000001);
    expect((await start({ action: 'view' })).code).toBe(16000019);
    const large = await start(want('Home', { parameters: { text: 'x'.repeat(300_000) } }));
    expect(large.hint).toContain('Put large data in a store');
    expect(logOf(phone)).toEqual([]);
  });

  it('skips the start of another app, where what is not emulated is skipped', async () => {
    const { phone, eventsOf } = await startApp(['phone']);
    await phone.context.startAbility({ bundleName: 'com.ohos.settings', abilityName: 'Main' });
    expect(eventsOf('hint')[0].message).toContain('"com.ohos.settings" was skipped');
  });
});

describe('by the rules for an ordinary app', () => {
  it('starts nothing from the background, and anything on its way to the front', async () => {
    const { phone, tablet, emulator } = await startApp(['phone', 'tablet']);
    const there = want('Home', { deviceId: tablet.networkId });
    const attempts = (context) =>
      Promise.all(
        [
          context.startAbility(want('Home')),
          context.startAbility(there),
          context.startAbilityByCall(there),
        ].map((start) =>
          start.then(
            () => 0,
            ({ code }) => code,
          ),
        ),
      );
    let early;
    phone.app.hooks.onCreate = function () {
      early = attempts(this.context);
    };
    await phone.launch();
    expect(await early).toEqual([0, 0, 0]);
    await phone.context.moveAbilityToBackground();
    await emulator.settled();
    expect(await attempts(phone.context)).toEqual([201, 16000050, 16000050]);
  });

  it('reaches an ability that is not exported only from a device as secure', async () => {
    const { phone, emulator } = await startApp(['phone']);
    const { context } = await emulator.addDevice({ name: 'watch', securityLevel: 2 });
    const start = (name) => context.startAbility(want(name, { deviceId: phone.networkId }));
    await expect(start('Home')).rejects.toMatchObject({
      hint: expect.stringContaining('not exported'),
    });
    await start('Note');
  });

  it('names the starter in the want, whatever the app has put there', async () => {
    const { phone, tablet, emulator } = await startApp(['phone', 'tablet']);
    const NAME = 'ohos.aafwk.param.callerAbilityName';
    await phone.launch();
    const { context } = phone;
    for (const deviceId of ['', tablet.networkId])
      await context.startAbility(want('Picker', { deviceId, parameters: { [NAME]: 'Other' } }));
    await emulator.settled();
    const [here, there] = [phone, tablet].map(
      ({ app }) => app.instances.at(-1).launchWant.parameters,
    );
    expect(here).toMatchObject({ [NAME]: 'Home', 'ohos.aafwk.param.callerBundleName': BUNDLE });
    expect(there).toMatchObject({
      'ohos.dms.param.sourceCallerAbilityName': 'Home',
      dmsSrcNetworkId: phone.networkId,
    });
  });
});

describe('on another device', () => {
  it('starts the app there, and only there, with a copy of the parameters', async () => {
    const { phone, tablet, watch, emulator } = await startApp(['phone', 'tablet', 'watch']);
    const to = (device, room) => want('Home', { deviceId: device.networkId, parameters: { room } });
    await phone.context.startAbility(to(tablet, 1));
    await watch.context.startAbility(to(tablet, 2));
    await emulator.settled();
    expect(logOf(tablet)).toEqual([
      'stage main',
      'Home onCreate 1 {"room":1}',
      'Home onWindowStageCreate',
      'Home onForeground',
      'Home onNewWant 1 {"room":2}',
    ]);
    expect([...logOf(phone), ...logOf(watch)]).toEqual([]);
  });

  it('fails across a partition or with the wrong id, and needs no permission', async () => {
    const { phone, tablet, emulator, appOf } = await startApp(['phone', 'tablet']);
    const start = (deviceId = tablet.networkId) =>
      phone.context.startAbility(want('Home', { deviceId })).catch((error) => error);
    await emulator.partition([phone], [tablet]);
    expect(await start()).toMatchObject({ code: 16000050 });
    expect((await start()).hint).toContain('partition');
    await emulator.heal();
    expect((await start('tablet')).hint).toContain('where a networkId belongs');
    phone.revokePermission();
    await tablet.restart();
    expect(await start()).toBeUndefined();
    await emulator.settled();
    expect((await appOf(tablet)).log).toContain('Home onForeground');
  });

  it('sends a result back, also after a spell offline', async () => {
    const { phone, tablet, emulator } = await startApp(['phone', 'tablet']);
    const result = phone.context.startAbilityForResult(
      want('Picker', { deviceId: tablet.networkId }),
    );
    await emulator.settled();
    await phone.goOffline();
    await phone.goOnline();
    await tablet.context.terminateSelfWithResult({ resultCode: 3 });
    expect((await result).resultCode).toBe(3);
  });

  it('reaches a device of another emulator', async () => {
    const joining = { token: 'a shared secret of some length' };
    const { tablet, emulator, project } = await startApp(['tablet'], {
      ...joining,
      listen: '127.0.0.1:0',
    });
    const other = await startEmulator({ ...joining, project, peers: [emulator.address] });
    const phone = await other.emulator.addDevice({ name: 'phone' });
    const shown = new Promise((resolve) => (tablet.app.hooks.onForeground = resolve));
    await phone.context.startAbility(want('Home', { deviceId: tablet.networkId }));
    await shown;
    expect(logOf(tablet)).toContain('Home onCreate 1 {}');
  });

  it('waits for the launch of a file that is run by itself', async () => {
    const folder = writeProject({
      'Main.ets': `
        import { UIAbility } from '@kit.AbilityKit';
        import { distributedDeviceManager } from '@kit.DistributedServiceKit';
        const manager = distributedDeviceManager.createDeviceManager('app');
        if (manager.getLocalDeviceName() === 'b') await new Promise((done) => setTimeout(done, 50));
        export default class extends UIAbility {
          onCreate() {
            const deviceId = manager.getAvailableDeviceListSync()[0].networkId;
            this.context.startAbility({ deviceId, abilityName: 'EntryAbility', parameters: { n: 7 } });
          }
          onNewWant(want) { console.log('got', want.parameters.n); }
        }`,
    });
    const run = await arkdata(folder, 'run', 'Main.ets', '--device', 'a', '--device', 'b');
    expect(run.stdout.trim().split(/\r?\n/).sort()).toEqual(['[a] got 7', '[b] got 7']);
    expect(run.status).toBe(0);
  });
});
