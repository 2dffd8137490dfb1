import { expect, it } from 'vitest';
import { ROOT, startNode } from '../support/project.js';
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
  const parameters = { targetDevice: tablet.networkId, version: 7, draft: 'Dear' };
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
