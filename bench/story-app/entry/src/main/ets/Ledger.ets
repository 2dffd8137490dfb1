import { common } from '@kit.AbilityKit';
import { distributedKVStore as kv, relationalStore as rdb } from '@kit.ArkData';
import { util } from '@kit.ArkTS';

/** Entries sync through a KV store, and are listed from a relational cache. */
export class Ledger {
  private constructor(
    private store: kv.SingleKVStore,
    private cache: rdb.RdbStore,
  ) {}

  static async open(context: common.Context, changed: () => void): Promise<Ledger> {
    const manager = kv.createKVManager({ context, bundleName: 'com.example.ledger' });
    const store = await manager.getKVStore<kv.SingleKVStore>('entries', {
      kvStoreType: kv.KVStoreType.SINGLE_VERSION,
      securityLevel: kv.SecurityLevel.S1,
      autoSync: true,
    });
    const cache = await rdb.getRdbStore(context, {
      name: 'cache.db',
      securityLevel: rdb.SecurityLevel.S1,
    });
    await cache.executeSql('CREATE TABLE IF NOT EXISTS entry (id TEXT PRIMARY KEY, title TEXT)');
    const ledger = new Ledger(store, cache);
    store.on(
      'dataChange',
      kv.SubscribeType.SUBSCRIBE_TYPE_ALL,
      async (change: kv.ChangeNotification) => {
        await ledger.remember(change.insertEntries);
        changed();
      },
    );
    await ledger.remember(await store.getEntries('entry_'));
    return ledger;
  }

  add(title: string): Promise<void> {
    return this.store.put(`entry_${util.generateRandomUUID()}`, title);
  }

  async titles(): Promise<string[]> {
    const rows = await this.cache.querySql('SELECT title FROM entry ORDER BY title');
    const titles: string[] = [];
    while (rows.goToNextRow()) titles.push(rows.getString(0));
    rows.close();
    return titles;
  }

  private async remember(entries: kv.Entry[]): Promise<void> {
    for (const entry of entries) {
      await this.cache.executeSql('INSERT OR REPLACE INTO entry VALUES (?, ?)', [
        entry.key,
        entry.value.value as string,
      ]);
    }
  }
}
