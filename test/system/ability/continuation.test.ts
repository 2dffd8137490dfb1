import { expect, it } from 'vitest';
import { startEmulator } from '../../support/emulator.js';
import { ROOT, startNode, writeProject } from '../../support/project.js';
import { logOf, startApp } from './support.js';

async function startLaunched(names = ['phone', 'tablet']) {
  const app = await startApp(names);
  await app.phone.launch();
  logOf(app.phone);
  app.phone.app.hooks.onContinue = async (wantParam) => {
    wantParam.draft = 'Dear';
    return 0;
  };
  return app;
}

it('moves the ability with its parameters, and ends it on the source', async () => {
  const { phone, tablet, watch } = await startLaunched(['phone', 'tablet', 'watch']);
  await phone.continueTo(tablet);
  const ofSystem = { sessionId: 1, deviceId: phone.networkId, version: 7 };
  const parameters = { ...ofSystem, targetDevice: tablet.networkId, draft: 'Dear' };
  expect(logOf(tablet)).toEqual([
    'stage main',
    `Home onCreate 3 ${JSON.stringify(parameters)}`,
    'Home onWindowStageRestore',
    'Home onForeground',
  ]);
  expect(logOf(phone)).toEqual([
    'Home onContinue',
    'Home onBackground',
    'Home onWindowStageDestroy',
    'Home onDestroy',
    'stage gone',
  ]);
  expect(logOf(watch)).toEqual([]);
});

it.each([
  ['documented', 'mine'],
  ['device', 1],
])("under %s, the app's own sessionId arrives as %j, with a hint", async (behaviour, arrives) => {
  const { phone, tablet, eventsOf } = await startApp(['phone', 'tablet'], { behaviour });
  await phone.launch();
  phone.app.hooks.onContinue = (wantParam) => ((wantParam.sessionId = 'mine'), 0);
  await phone.continueTo(tablet);
  expect(tablet.app.instances[0].launchWant.parameters.sessionId).toBe(arrives);
  expect(eventsOf('hint')[0].message).toContain('wantParam.sessionId');
});

it('with a quick start, opens the target first and continues in that same instance', async () => {
  const { phone, tablet } = await startLaunched();
  await phone.launch({ abilityName: 'Note' });
  await phone.continueTo(tablet);
  expect(logOf(tablet).map((line) => line.split(' {')[0])).toEqual([
    'stage main',
    'Note onCreate 10',
    'Note onWindowStageCreate',
    'Note onForeground',
    'Note onNewWant 3',
    'Note onWindowStageRestore',
  ]);
});

it('completes no call before the window is restored, so a restoreWindowStage after one is late', async () => {
  const { phone, tablet, eventsOf } = await startLaunched();
  tablet.app.hooks.onCreate = async function () {
    await tablet.require('@kit.ArkData').preferences.getPreferences(this.context, 'options');
    tablet.app.log.push('opened');
    this.context.restoreWindowStage({});
  };
  await phone.continueTo(tablet);
  expect(logOf(tablet).slice(-2)).toEqual(['Home onForeground', 'opened']);
  expect(eventsOf('hint').map(({ id }) => id)).toContain('continuation-restore-late');
});

it('uses onNewWant where the ability runs, and leaves a source that asks to stay', async () => {
  const { phone, tablet } = await startLaunched();
  await tablet.launch();
  logOf(tablet);
  const { Params } = phone.require('@kit.AbilityKit').wantConstant;
  phone.app.hooks.onContinue = (wantParam) => {
    wantParam[Params.SUPPORT_CONTINUE_SOURCE_EXIT_KEY] = false;
    return 0;
  };
  await phone.continueTo('tablet');
  expect(logOf(tablet).map((line) => line.split(' {')[0])).toEqual([
    'Home onNewWant 3',
    'Home onWindowStageRestore',
  ]);
  expect(logOf(phone)).toEqual(['Home onContinue']);
});

it.each([
  ['returned MISMATCH', ({ phone }) => (phone.app.hooks.onContinue = () => 2)],
  ['INACTIVE', ({ phone }) => phone.context.setMissionContinueState(1)],
  ['"continuable": true', ({ phone }) => phone.launch({ abilityName: 'Picker' })],
  ['Call launch() first', ({ phone }) => phone.context.moveAbilityToBackground()],
  ['A partition separates', ({ emulator, phone, tablet }) => emulator.partition([phone], [tablet])],
  ['JSON', ({ tablet }) => (tablet.app.hooks.onCreate = () => JSON.parse('{'))],
])('stays, and says why: %s', async (reason, prepare) => {
  const app = await startLaunched();
  await prepare(app);
  await app.emulator.settled();
  await expect(app.phone.continueTo(app.tablet)).rejects.toThrow(reason);
  expect(logOf(app.phone)).not.toContain('Home onDestroy');
  expect(logOf(app.tablet)).not.toContain('Home onForeground');
});

it('carries the page stack if the target asks for it, and says so if it does not', async () => {
  const page = (name, onClick = '') => `
    import { router } from '@kit.ArkUI';
    @Entry @Component struct Page {
      build() { Text('${name}').onClick(() => { ${onClick} }) }
    }`;
  const project = writeProject({
    'AppScope/app.json5': `{ app: { bundleName: 'com.example.pages' } }`,
    'entry/src/main/module.json5': `{ module: { name: 'entry', pages: '$profile:pages',
      abilities: [{ name: 'Main', srcEntry: './ets/Main.ets', continuable: true }] } }`,
    'entry/src/main/resources/base/profile/pages.json': '{ "src": ["List", "Detail"] }',
    'entry/src/main/ets/List.ets': page('list', `router.pushUrl({ url: 'Detail' })`),
    'entry/src/main/ets/Detail.ets': page('detail'),
    'entry/src/main/ets/Main.ets': `
      import { UIAbility } from '@kit.AbilityKit';
      import { deviceInfo } from '@kit.BasicServicesKit';
      export default class extends UIAbility {
        onCreate() {
          if (deviceInfo.marketName === 'tablet') this.context.restoreWindowStage(new LocalStorage());
        }
        onWindowStageCreate(stage) { stage.loadContent('List'); }
        onContinue() { return 0; }
      }`,
  });
  const { emulator, eventsOf } = await startEmulator({ project });
  const [phone, tablet, watch] = await Promise.all(
    ['phone', 'tablet', 'watch'].map((name) => emulator.addDevice({ name })),
  );
  await phone.launch();
  await phone.screen.tap('list');
  await phone.continueTo(tablet);
  expect(tablet.screen.texts()).toEqual(['detail']);
  await tablet.screen.back();
  expect(tablet.screen.texts()).toEqual(['list']);

  await tablet.continueTo(watch);
  expect(watch.screen.texts()).toEqual([]);
  expect(eventsOf('hint')).toMatchObject([{ device: 'watch', id: 'continuation-no-page' }]);
});

it('lets a data object travel without the permission', async () => {
  const { phone, tablet } = await startLaunched();
  const join = (device, source) => {
    device.revokePermission();
    const object = device
      .require('@kit.ArkData')
      .distributedDataObject.create(device.context, source);
    object.setSessionId('draft');
    return object;
  };
  let arrived;
  phone.app.hooks.onContinue = ({ targetDevice }) =>
    join(phone, { n: 1 })
      .save(targetDevice)
      .then(() => 0);
  tablet.app.hooks.onCreate = () => (arrived = join(tablet, { n: undefined }).n);
  await phone.continueTo(tablet);
  expect(arrived).toBe(1);
});

it('refuses a target that is no other device', async () => {
  const { phone } = await startLaunched();
  await expect(phone.continueTo(phone)).rejects.toThrow('the same device');
  await expect(phone.continueTo('tv')).rejects.toThrow('knows no device "tv"');
});

it("passes the draft example's own tests", async () => {
  const args = ['--test', '--test-reporter', 'tap', 'examples/draft/tests/continuation.test.mjs'];
  const { status, stdout } = await startNode(ROOT, args).exited;
  expect(stdout).toContain('# pass 2');
  expect(status).toBe(0);
});
