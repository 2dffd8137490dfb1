import { expect, test } from 'vitest';
import { moduleFiles, startProject } from './support.js';

const PAGE = `@Entry @Component struct Index {
  @State items: string[] = ['Tea'];
  @State draft: string = '';
  @State done: boolean = false;
  build() {
    Column() {
      TextInput({ placeholder: 'New item' }).id('draft').onChange((text) => (this.draft = text))
      Button('Add').enabled(this.draft !== '').onClick(() => this.items.push(this.draft))
      Checkbox().onChange((done) => (this.done = done))
      if (!this.done) { Text('Still open') }
      List() { ForEach(this.items, (item: string) => { ListItem() { Text(item) } }) }.id('list')
    }
  }
}`;

async function start() {
  const config = {
    pages: '$profile:pages',
    abilities: [{ name: 'Main', srcEntry: './ets/Main.ets' }],
  };
  const { phone } = await startProject(
    moduleFiles('entry', config, {
      'src/main/resources/base/profile/pages.json': { src: ['Index'] },
      'src/main/ets/Index.ets': PAGE,
      'src/main/ets/Main.ets': `import { UIAbility } from '@kit.AbilityKit';
        export default class extends UIAbility { onWindowStageCreate(stage) { stage.loadContent('Index'); } }`,
    }),
  );
  const kit = phone.require('@kit.TestKit');
  const want = { bundleName: 'org.shop', abilityName: 'Main' };
  await kit.abilityDelegatorRegistry.getAbilityDelegator().startAbility(want);
  const driver = kit.Driver.create();
  await driver.waitForComponent(kit.ON.id('list'), 100_000);
  const texts = async (on) =>
    Promise.all((await driver.findComponents(on)).map((each) => each.getText()));
  return { ...kit, phone, driver, texts };
}

test('a driver finds components, types and clicks', async () => {
  const { driver, ON, MatchPattern, texts } = await start();
  const add = await driver.findComponent(ON.type('Button').text('Add'));
  expect(await add.isEnabled()).toBe(false);
  await (await driver.findComponent(ON.hint('New item'))).inputText('Milk');
  await add.click();
  expect(await texts(ON.type('Text').within(ON.id('list')))).toEqual(['Tea', 'Milk']);
  expect(await texts(ON.type('Text').isAfter(ON.text('Tea')))).toEqual(['Milk']);
  expect(await texts(ON.text('still.*', MatchPattern.REG_EXP_ICASE))).toEqual(['Still open']);
  const list = await driver.findComponent(ON.scrollable());
  expect(await (await list.scrollSearch(ON.text('Mi', MatchPattern.STARTS_WITH))).getText()).toBe(
    'Milk',
  );
});

test("what is not on the screen is null, or the device's error", async () => {
  const { driver, ON } = await start();
  const open = await driver.findComponent(ON.text('Still open'));
  const box = await driver.findComponent(ON.checkable().checked(false));
  await box.click();
  expect(await box.isChecked()).toBe(true);
  expect(await driver.waitForComponent(ON.text('Still open'), 1)).toBeNull();
  await expect(open.click()).rejects.toMatchObject({ code: 17000004 });
  await expect(driver.assertComponentExist(ON.id('gone'))).rejects.toMatchObject({
    code: 17000003,
    hint: 'Nothing matches ON.id("gone"). The screen shows "Add", "Tea".',
  });
  await expect(driver.findComponent('Add')).rejects.toMatchObject({ code: 401 });
});

test('the names from before API 9 work', async () => {
  const { UiDriver, BY } = (await start()).phone.require('@ohos.uitest');
  expect(await (await UiDriver.create().findComponent(BY.key('draft'))).getType()).toBe(
    'TextInput',
  );
});
