// A list of errands under Tabs, with a search field. Each trait is a habit of sound apps, or a bug.
import { BUNDLE } from './project.js';

export function page(...traits) {
  const when = (name, then, otherwise = '') => (traits.includes(name) ? then : otherwise);
  return `import { distributedKVStore as kv, relationalStore as rdb } from '@kit.ArkData';
import { util } from '@kit.ArkTS';
import { deviceInfo } from '@kit.BasicServicesKit';
import { distributedDeviceManager } from '@kit.DistributedServiceKit';

interface Errand { id: string; title: string; done: boolean; at: number; edits: number; deleted?: boolean; by?: string; }

@Entry
@Component
struct Index {
  @State errands: Errand[] = [];
  @State left: number = 0;
  @State draft: string = '';
  @State query: string = '';
  @State memo: string = '';
  @State journal: string[] = [];
  @State heard: number = 0;
  @State mine: number = 0;
  private timer: number = -1;
  private store?: kv.SingleKVStore;
  private cache?: rdb.RdbStore;
  private cups: string = 'cups_' + deviceInfo.deviceType;

  async aboutToAppear() {
    const context = getContext(this);
    ${when(
      'cache',
      `this.cache = await rdb.getRdbStore(context, { name: 'cache.db', securityLevel: rdb.SecurityLevel.S1 });
    this.cache.executeSync('CREATE TABLE IF NOT EXISTS errand (id TEXT PRIMARY KEY, json TEXT)');`,
    )}
    this.store = await kv.createKVManager({ context, bundleName: '${BUNDLE}' }).getKVStore<kv.SingleKVStore>('errands', {
      kvStoreType: kv.KVStoreType.SINGLE_VERSION, securityLevel: kv.SecurityLevel.S1, autoSync: ${when('sync-button', 'false', 'true')},
    });
    this.store.on('dataChange', kv.SubscribeType.SUBSCRIBE_TYPE_REMOTE, async (change: kv.ChangeNotification) => {
      this.heard++;
      ${when('deaf-to-deletes', 'if (change.deleteEntries.length > 0) return;')}
      await this.copy(change.insertEntries.concat(change.updateEntries), change.deleteEntries.map((row) => row.key));
      await this.read(${when('count-not-refreshed', 'false')});
    });
    for (const row of await this.store.getEntries('errand')) {
      const errand = JSON.parse(row.value.value as string) as Errand;
      if (errand.deleted${when('expires', ' || Date.now() - errand.at > 86400000')}${when('wipes', ' || true')}) await this.store.delete(row.key);
    }
    ${when('presence', "await this.store.put('seen_' + deviceInfo.deviceType, String(Date.now()));")}
    ${when('never-rebuilt', '', "this.cache?.executeSync('DELETE FROM errand');")}
    await this.copy(await this.store.getEntries('errand'), []);
    await this.read();
    ${when('journal', "this.journal = [this.errands.length + ' errands read from disk'];")}
    ${when('sync-button', 'this.sync();')}
  }

  sync() {
    const ids = distributedDeviceManager.createDeviceManager('${BUNDLE}').getAvailableDeviceListSync().map((device) => device.networkId!);
    if (ids.length > 0) this.store!.sync(ids, kv.SyncMode.PUSH_PULL);
  }

  async copy(rows: kv.Entry[], gone: string[]) {
    for (const row of rows.filter((other) => other.key.startsWith('errand')))
      this.cache?.insertSync('errand', { id: row.key, json: row.value.value as string }, rdb.ConflictResolution.ON_CONFLICT_REPLACE);
    for (const key of gone) this.cache?.executeSync('DELETE FROM errand WHERE id = ?', [key]);
  }

  async read(withCount: boolean = true) {
    let texts = (await this.store!.getEntries('errand')).map((row) => row.value.value as string);
    if (this.cache) {
      const rows = this.cache.querySqlSync('SELECT json FROM errand');
      for (texts = []; rows.goToNextRow(); ) texts.push(rows.getString(0));
      rows.close();
    }
    this.errands = texts.map((text) => JSON.parse(${when('renamed', `text.replace('"title"', '"old"').replace('"name"', '"title"')`, 'text')}) as Errand).filter((errand) => !errand.deleted);
    if (withCount) this.left = this.errands.filter((errand) => !errand.done).length;
    this.memo = await this.store!.get('memo').catch(() => '') as string;
    this.mine = await this.store!.get(this.cups).catch(() => 0) as number;
  }

  async save(errand: Errand) {
    const key = 'errand_' + errand.id;
    const text = JSON.stringify({ ...errand, edits: errand.edits + 1 })${when('renamed', `.replace('"title"', '"name"')`)};
    ${when('local', '', 'await this.store!.put(key, text);')}
    await this.copy([{ key, value: { type: kv.ValueType.STRING, value: text } }], []);
    await this.read();
  }

  async remove(errand: Errand) {
    ${when('soft-deletes', 'return this.save({ ...errand, deleted: true });')}
    await this.store!.delete('errand_' + errand.id);
    await this.copy([], ['errand_' + errand.id]);
    await this.read();
  }

  build() {
    Tabs() {
      TabContent() {
        Column() {
          Text(this.left + ' open')
          Text('Heard ' + (this.heard + 2) + ' times')
          Search({ placeholder: 'Search' }).onChange((text: string) => { this.query = text; })
          TextInput({ placeholder: 'Errand', text: $$this.draft })
          Button('Add').onClick(() => {
            if (this.draft === '') return;
            this.save({ id: util.generateRandomUUID(), title: this.draft, done: false, at: Date.now(), edits: 0${when('author', ', by: deviceInfo.deviceType')} });
            this.draft = '';
          })
          ForEach(this.errands.filter((errand) => String(errand.title).includes(this.query)), (errand: Errand) => {
            Row() {
              Text(errand.title)
              ${when('author', `Text('by ' + (errand.by${when('no-default', '', " ?? 'someone'")}))`)}
              Text(errand.done ? 'done' : 'to do')
              Button('Finish').onClick(() => this.save({ ...errand, done: true }))
              Button('Delete').onClick(() => this.remove(errand))
            }
          }, (errand: Errand) => JSON.stringify(errand))
          ForEach(this.journal, (line: string) => { Text(line) })
          ${when('sync-button', "Button('Sync').onClick(() => this.sync())")}
        }
      }.tabBar('Errands')
      TabContent() {
        Column() {
          TextArea({ placeholder: 'Memo' }).onChange((text: string) => {
            this.memo = text;
            clearTimeout(this.timer);
            this.timer = setTimeout(() => this.store!.put('memo', this.memo), 1500);
          })
          Text('My cups: ' + this.mine)
          Button('Drink').onClick(() => this.store!.put(this.cups, ++this.mine))
        }
      }.tabBar('Me')
    }
  }
}
`;
}
