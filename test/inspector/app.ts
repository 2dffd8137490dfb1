// A small project to show: pages of a test's own, over a store that syncs one text.
import { startEmulator } from '../support/emulator.js';
import { moduleFiles, writeApp } from '../project/support.js';

const ABILITY = `
import { UIAbility } from '@kit.AbilityKit';
import { distributedKVStore as kv } from '@kit.ArkData';
export default class EntryAbility extends UIAbility {
  async onWindowStageCreate(stage) {
    const manager = kv.createKVManager({ context: this.context, bundleName: 'org.shop' });
    const store = await manager.getKVStore('notes', { securityLevel: 2, kvStoreType: 1, autoSync: true });
    const [saved] = await store.getEntries('note');
    AppStorage.setOrCreate('note', saved?.value.value ?? '');
    AppStorage.setOrCreate('store', store);
    store.on('dataChange', 1, async () => AppStorage.set('note', await store.get('note')));
    stage.loadContent('pages/Index');
  }
}`;

export const pageFile = (name) => `entry/src/main/ets/pages/${name}.ets`;

/** A page whose `build()` holds `body`, from line 6 on. */
export const pageOf = (body, members = '') => `import { promptAction, router } from '@kit.ArkUI';
@Entry @Component struct Index {
  @StorageLink('note') note: string = ''; ${members}
  build() {
    Column() {
      ${body}
    }.width('100%').height('100%')
  }
}`;

export const NOTE_FIELD = `
  TextInput({ text: this.note, placeholder: 'Note' }).onChange((text: string) => {
    if (text !== this.note) AppStorage.get('store').put('note', (this.note = text));
  })
  Text('Says ' + this.note)`;

export function writePages(pages, files = {}) {
  const config = {
    mainElement: 'EntryAbility',
    pages: '$profile:main_pages',
    abilities: [{ name: 'EntryAbility', srcEntry: './ets/EntryAbility.ets' }],
    requestPermissions: [{ name: 'ohos.permission.DISTRIBUTED_DATASYNC' }],
  };
  const src = Object.keys(pages).map((name) => `pages/${name}`);
  return writeApp({
    ...moduleFiles('entry', config, {
      'src/main/ets/EntryAbility.ets': ABILITY,
      'src/main/resources/base/profile/main_pages.json': { src },
    }),
    ...Object.fromEntries(Object.entries(pages).map(([name, text]) => [pageFile(name), text])),
    ...files,
  });
}

/** Launches a project on the devices named, with an inspector. */
export async function launched(project, names = ['phone']) {
  const { emulator } = await startEmulator({ project });
  const { url } = await emulator.inspect();
  for (const name of names) {
    const device = await emulator.addDevice({ name });
    device.grantPermission();
    await device.launch();
  }
  return { emulator, url };
}

export const screenOf = (page, name) => page.getByRole('region', { name: `${name} screen` });
