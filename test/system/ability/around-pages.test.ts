import { expect, it } from 'vitest';
import { action, launch, page } from '../../ui/support.js';

it('restarts the app into an ability, but not twice in three seconds', async () => {
  const restart = (name) =>
    `try { getContext().getApplicationContext().restartApp({ abilityName: '${name}' }) } catch (e) { note(e.code) }`;
  const { screen, notes } = await launch(
    page(
      `aboutToAppear() { note('start') } aboutToDisappear() { note('end') }`,
      action('own', restart('EntryAbility')) + action('other', restart('Other')),
    ),
  );
  for (const id of ['other', 'own', 'own']) await screen.tap({ id });
  expect(notes()).toEqual(['start', '16000063', 'start', '16000064']);
});

it('lets the user choose among the linked devices', async () => {
  const choose = `manager.registerContinuation().then((token) => {
    manager.on('deviceSelected', token, ([chosen]) => note(chosen.name, chosen.id));
    manager.startContinuationDeviceManager(token);
  })`;
  const { emulator, phone, screen, notes } = await launch(
    `import { continuationManager as manager } from '@kit.AbilityKit';${page('', action('go', choose))}`,
    {},
    { requestPermissions: [{ name: 'ohos.permission.DISTRIBUTED_DATASYNC' }] },
  );
  phone.grantPermission();
  const tablet = await emulator.addDevice({ name: 'tablet' });
  for (const target of [{ id: 'go' }, 'Cancel', { id: 'go' }, 'tablet']) await screen.tap(target);
  expect(notes()).toEqual([`tablet ${tablet.networkId}`]);
});

it('treats the design kit’s navigation and tabs as the plain ones', async () => {
  const { screen } = await launch(
    `import { HdsNavigation, HdsNavDestination, HdsTabs, HdsTabsController } from '@kit.UIDesignKit';` +
      page(
        `stack = new NavPathStack(); tabs = new HdsTabsController();
        @Builder pages() { HdsNavDestination() { Text('detail') } }`,
        `HdsNavigation(this.stack) {
          HdsTabs({ controller: this.tabs }) { TabContent() { Text('one') }
            TabContent() { Text('two') } }
          ${action('next', 'this.tabs.changeIndex(1)')}
        }.navDestination(this.pages).titleBar({ content: { title: { mainTitle: 'Home' },
          menu: { value: [{ content: { label: 'Open', action: () => this.stack.pushPath({ name: 'a' }) } }] } } })`,
      ),
  );
  await screen.tap({ id: 'next' });
  expect(screen.texts()).toEqual(['Home', 'Open', 'two']);
  await screen.tap('Open');
  expect(screen.texts()).toEqual(['detail']);
});

it.each([
  'await ask()',
  'ask().then(() => {})',
  '(await ask().catch((error) => error)).result.length',
  'try { await socket.open() } catch (error) { throw error }',
])('does not blame the app for what only the emulator lacks: %s', async (code) => {
  const { screen, emulator } = await launch(
    `import { http, socket } from '@kit.NetworkKit';
    const ask = () => http.createHttp().request('https://notes.invalid/');` +
      page(`async aboutToAppear() { ${code} }`, "Text('shown')"),
    {},
    { requestPermissions: [{ name: 'ohos.permission.INTERNET' }] },
  );
  await emulator.settled();
  expect(screen.texts()).toEqual(['shown']);
});
