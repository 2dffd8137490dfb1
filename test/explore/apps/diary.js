// A diary in a distributed table, written in a dialog. Each device shows its own rows and its peers'.
import { BUNDLE } from './project.js';

export const VARIANTS = {
  sound: undefined,
  'syncs-after-writes': 'not-synced',
  deaf: 'stale-screen',
  'empties-at-launch': 'not-saved',
};

export function page(variant) {
  const when = (name, then, otherwise = '') => (variant === name ? then : otherwise);
  return `import { relationalStore as rdb } from '@kit.ArkData';
import { distributedDeviceManager } from '@kit.DistributedServiceKit';

@CustomDialog
struct Writer {
  controller: CustomDialogController;
  add: (text: string) => void = () => {};
  private text: string = '';
  build() {
    Column() {
      TextArea({ placeholder: 'What happened?' }).onChange((text: string) => { this.text = text; })
      Button('OK').onClick(() => {
        if (this.text !== '') this.add(this.text);
        this.controller.close();
      })
    }
  }
}

@Entry
@Component
struct Index {
  @State lines: string[] = [];
  private store?: rdb.RdbStore;
  private peers: Set<string> = new Set();
  private devices = distributedDeviceManager.createDeviceManager('${BUNDLE}');
  private writer = new CustomDialogController({ builder: Writer({ add: (text: string) => this.add(text) }) });

  async aboutToAppear() {
    this.store = await rdb.getRdbStore(getContext(this), { name: 'diary.db', securityLevel: rdb.SecurityLevel.S1 });
    await this.store.executeSql('CREATE TABLE IF NOT EXISTS line (id INTEGER PRIMARY KEY AUTOINCREMENT, text TEXT)');
    await this.store.setDistributedTables(['line']);
    ${when('empties-at-launch', "await this.store.executeSql('DELETE FROM line');")}
    ${when('deaf', '', "this.store.on('dataChange', rdb.SubscribeType.SUBSCRIBE_TYPE_REMOTE, () => this.read());")}
    ${when('syncs-after-writes', '', "this.devices.on('deviceStateChange', () => this.exchange()); await this.exchange();")}
    await this.read();
  }

  async exchange() {
    const ids = this.devices.getAvailableDeviceListSync().map((device) => device.networkId!);
    for (const id of ids) this.peers.add(id);
    if (ids.length === 0) return;
    for (const mode of [rdb.SyncMode.SYNC_MODE_PUSH${when('syncs-after-writes', '', ', rdb.SyncMode.SYNC_MODE_PULL')}]) {
      await this.store!.sync(mode, new rdb.RdbPredicates('line').inDevices(ids)).catch(() => []);
    }
  }

  async read() {
    for (const device of this.devices.getAvailableDeviceListSync()) this.peers.add(device.networkId!);
    const lines: string[] = [];
    const copies = await Promise.all([...this.peers].map((id) => this.store!.obtainDistributedTableName(id, 'line').catch(() => '')));
    for (const table of ['line', ...copies.filter((name) => name !== '')]) {
      const rows = this.store!.querySqlSync('SELECT text FROM ' + table);
      if (rows.rowCount > 0) while (rows.goToNextRow()) lines.push(rows.getString(0));
      rows.close();
    }
    this.lines = lines;
  }

  async add(text: string) {
    await this.store!.insert('line', { text });
    await this.exchange();
    await this.read();
  }

  build() {
    Column() {
      ForEach(this.lines, (line: string) => { Text(line) })
      Button('Write').onClick(() => this.writer.open())
    }
  }
}
`;
}
