// The ways in which a component learns that it is in front again, and so reads its store again.
import { expect, test } from 'vitest';
import { action, launch, page } from './support.js';

const KIT = `import { router, uiObserver } from '@kit.ArkUI';\n`;
const OTHER = KIT + page('', `Text('other')`);
const open = action('open', `router.pushUrl({ url: 'pages/Other' })`);
const TABS = `Tabs() {
  TabContent() { Text('a').onVisibleAreaChange([0, 1], (shown, ratio) => note('a', shown, ratio)) }.tabBar('A')
  TabContent() { Text('b') }.tabBar('B').id('second')
}.id('tabs')\n`;

test('onVisibleAreaChange follows tabs and pages', async () => {
  const { screen, notes } = await launch({ Index: KIT + page('', TABS + open), Other: OTHER });
  expect(notes()).toEqual(['a true 1']);
  await screen.tap('B');
  expect(notes()).toEqual(['a false 0']);
  await screen.tap('A');
  await screen.tap({ id: 'open' });
  await screen.back();
  expect(notes()).toEqual(['a true 1', 'a false 0', 'a true 1']);
});

test('the observer tells a component of its own page, and of tabs', async () => {
  const { screen, notes } = await launch({
    Index:
      KIT +
      page(
        `listener = (info) => {
           if (info.pageId === this.queryRouterPageInfo().pageId) note(info.name, info.state === uiObserver.RouterPageState.ON_PAGE_SHOW)
         }
         aboutToAppear() {
           uiObserver.on('routerPageUpdate', this.getUIContext(), this.listener)
           this.getUIContext().getUIObserver().on('tabContentUpdate', { id: 'tabs' }, (info) => info.tabContentId && note(info.index, info.state))
           this.getUIContext().getUIObserver().on('tabContentUpdate', { id: 'other' }, () => note('never'))
         }`,
        TABS.replace(/\.onVisible.*ratio\)\)/, '') +
          open +
          action('off', `uiObserver.off('routerPageUpdate', this.getUIContext(), this.listener)`),
      ),
    Other: OTHER,
  });
  notes();
  await screen.tap({ id: 'open' });
  await screen.back();
  await screen.tap('B');
  expect(notes()).toEqual(['pages/Index false', 'pages/Index true', '1 0']);
  await screen.tap({ id: 'off' });
  await screen.tap({ id: 'open' });
  expect(notes()).toEqual([]);
});

const EVENTS = `onWillAppear onAppear onWillShow onShown onWillHide onHidden onWillDisappear
  onDisAppear`.split(/\s+/);

const navigation = (members, handlers) =>
  launch({
    Index:
      `${KIT}@Component struct Detail {
        aboutToAppear() { note('aboutToAppear') } aboutToDisappear() { note('aboutToDisappear') }
        build() { NavDestination() { ${open} }${handlers} }
      }\n` +
      page(
        `stack = new NavPathStack(); @Builder pages() { Detail() }\n${members}`,
        `Navigation(this.stack) { ${action('push', `this.stack.pushPath({ name: 'detail' })`)} }.id('nav').navDestination(this.pages)`,
      ),
    Other: OTHER,
  });

test('a destination is warned only of changes in its own stack', async () => {
  const handlers = EVENTS.map((event) => `.${event}(() => note('${event}'))`).join('');
  const { screen, notes } = await navigation('', handlers);
  await screen.tap({ id: 'push' });
  expect(notes()).toEqual(['aboutToAppear', ...EVENTS.slice(0, 4)]);
  await screen.tap({ id: 'open' });
  await screen.back();
  expect(notes()).toEqual(['onHidden', 'onShown']);
  await screen.back();
  expect(notes()).toEqual([...EVENTS.slice(4), 'aboutToDisappear']);
});

test('the observer tells of destinations', async () => {
  const { screen, notes } = await navigation(
    `aboutToAppear() {
       uiObserver.on('navDestinationUpdate', { navigationId: 'nav' }, ({ name, index, state }) =>
         state === uiObserver.NavDestinationState.ON_SHOWN && note('shown', name, index))
       uiObserver.on('navDestinationSwitch', this.getUIContext(), ({ from, to, operation }) =>
         note(operation === NavigationOperation.POP, from.name ?? from, to.name ?? to))
     }`,
    '',
  );
  await screen.tap({ id: 'push' });
  await screen.back();
  expect(notes().filter((line) => !line.startsWith('about'))).toEqual([
    'shown detail 0',
    'false navBar detail',
    'true detail navBar',
  ]);
});

test('a Navigation may name a destination as its home', async () => {
  const { screen, notes } = await launch(
    page(
      `stack = new NavPathStack()
       @Builder pages(name) { NavDestination() { Text(name).onClick(() => this.stack.pushPath({ name: 'next' })) }.onShown(() => note(name, this.stack.size())) }`,
      `Navigation(this.stack, { name: 'home' }).navDestination(this.pages)`,
    ),
  );
  await screen.tap('home');
  await screen.back();
  expect([screen.texts(), notes()]).toEqual([['home'], ['home 0', 'next 1', 'home 0']]);
});

test('one listener of the UI observer can follow several components, and leave one', async () => {
  const tabs = (id) =>
    `Tabs() { TabContent() {}.tabBar('${id}1'); TabContent() {}.tabBar('${id}2') }.id('${id}')\n`;
  const { screen, notes, hints } = await launch(
    page(
      `aboutToAppear() {
         const observer = this.getUIContext().getUIObserver()
         const tell = (info) => info.state === 0 && info.index === 1 && note(info.id)
         for (const id of ['a', 'b', 'c']) observer.on('tabContentUpdate', { id }, tell)
         observer.off('tabContentUpdate', { id: 'b' })
         observer.addGlobalGestureListener()
       }`,
      ['a', 'b', 'c'].map(tabs).join(''),
    ),
  );
  for (const text of ['a2', 'b2', 'c2']) await screen.tap(text);
  expect(notes()).toEqual(['a', 'c']);
  expect(hints('call-skipped')).toHaveLength(1);
});
