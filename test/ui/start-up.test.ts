import { expect, test, vi } from 'vitest';
import { install, launch, page } from './support.js';

const INDEX = page('', `Text('shown')`);

const ability = (imports, code) => ({
  'ets/EntryAbility.ets': `import { UIAbility } from '@kit.AbilityKit'; ${imports}
    export default class EntryAbility extends UIAbility { async onWindowStageCreate(stage) { ${code} } }`,
});

test('set-up calls that are not emulated do not keep the first page away', async () => {
  const code = `stage.setWindowRectAutoSave(true); stage.removeStartingWindow();
    this.context.startServiceExtensionAbility({});
    await display.getDefaultDisplaySync().getCutoutInfo();
    stage.loadContent('pages/Index');`;
  const { screen, hints } = await launch(
    INDEX,
    ability(`import { display } from '@kit.ArkUI';`, code),
  );
  expect(screen.texts()).toEqual(['shown']);
  expect(hints('call-skipped')).toHaveLength(3);
  expect(hints('page-not-loaded')).toEqual([]);
});

test('an ability that waits for a skipped call is told why its screen is empty', async () => {
  const code = `push.getToken().then(() => stage.loadContent('pages/Index'));`;
  const { hints } = await launch(INDEX, ability(`import { push } from '@kit.PushKit';`, code));
  await vi.waitFor(() =>
    expect(hints('page-not-loaded').join()).toContain('push.getToken of @kit.PushKit'),
  );
});

test('parsing the result of a skipped call names the call', async () => {
  const { phone } = await install(
    `import { cache } from 'absent';` + page(`aboutToAppear() { JSON.parse(cache.read()) }`, ''),
  );
  await expect(phone.launch()).rejects.toMatchObject({
    hint: expect.stringContaining('cache.read of absent'),
  });
});

test("a missing package's component or data source gets no false advice", async () => {
  const { hints } = await launch(
    `import { MyNavigation, Source } from 'absent'; class Rows extends Source {}` +
      page('rows = new Rows()', 'MyNavigation()\nLazyForEach(this.rows, (row) => { Text(row) })'),
  );
  expect([...hints('page-typo'), ...hints('stale-screen')]).toEqual([]);
});

test('application gives contexts that open a store', async () => {
  const { phone } = await install(INDEX);
  const { application } = phone.require('@kit.AbilityKit');
  const { preferences } = phone.require('@kit.ArkData');
  const context = application.getApplicationContext();
  expect(context).toBe(phone.context.getApplicationContext());
  const ofModule = await application.createModuleContext(context, 'entry');
  expect(ofModule.filesDir).toBe(phone.context.filesDir);
  expect(preferences.getPreferencesSync(ofModule, { name: 'a' }).hasSync('k')).toBe(false);
  expect(() => application.createModuleContext({}, 'entry')).toThrow('Parameter error');
});

function withTasks(tasks) {
  const source = (name) => `import { StartupTask } from '@kit.AbilityKit';
    @Sendable export default class extends StartupTask {
      async init(context) { await null; note('${name} in', context.currentHapModuleInfo.name); return 7; }
      onDependencyCompleted(name, result) { note(name, 'gave', result); }
    }`;
  const startupTasks = tasks.map((task) => ({ ...task, srcEntry: `./ets/${task.name}.ets` }));
  return install(
    INDEX,
    {
      ...Object.fromEntries(tasks.map(({ name }) => [`ets/${name}.ets`, source(name)])),
      'resources/base/profile/startup.json': JSON.stringify({ startupTasks }),
      ...ability('', `note('ability')`),
    },
    { appStartup: '$profile:startup' },
  );
}

test('startup tasks run once, in the order of their dependencies, before the ability', async () => {
  const { phone, notes } = await withTasks([
    { name: 'Seed', dependencies: ['Open'] },
    { name: 'Open' },
    { name: 'Manual', excludeFromAutoStart: true },
  ]);
  await phone.launch();
  await phone.launch();
  expect(notes()).toEqual(['Open in entry', 'Open gave 7', 'Seed in entry', 'ability']);
});

test.each([
  ['Open', 'depends on itself'],
  ['Other', 'is not declared'],
])('a startup task that depends on %s is refused', async (dependency, why) => {
  const { phone } = await withTasks([{ name: 'Open', dependencies: [dependency] }]);
  await expect(phone.launch()).rejects.toThrow(why);
});
