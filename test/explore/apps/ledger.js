// A shared ledger: Navigation, V2 state, a form with validation, a relational cache and a status line.
import { BUNDLE } from './project.js';

/** Each variant, and the kind of finding that it must give. */
export const VARIANTS = {
  sound: undefined,
  'sound-behind-log-in': undefined,
  'numbered-entries': 'lost-update',
  'numbered-behind-log-in': 'lost-update',
  'paid-in-record': 'lost-update',
  'one-tip-count': 'lost-update',
  'total-not-refreshed': 'stale-screen',
  'keyed-by-id': 'stale-screen',
  'cache-not-rebuilt': 'not-synced',
  'currency-not-flushed': 'not-saved',
  'delete-then-put': 'not-saved',
  'detail-of-deleted': 'crash',
};

/** For `older`: `cents` stores what the other variants misread, and `new-store` leaves their data behind. */
export function page(variant) {
  const when = (name, then, otherwise = '') => (variant.includes(name) ? then : otherwise);
  return `import { distributedKVStore as kv, preferences, relationalStore as rdb } from '@kit.ArkData';
import { util } from '@kit.ArkTS';

interface Entry { id: string; title: string; amount: number; at: number; revision: number; paid?: boolean; }

@ObservedV2
class Book {
  @Trace entries: Entry[] = [];
  @Trace total: number = 0;
  @Trace tips: number = 0;
  @Trace status: string = 'Starting';
  store?: kv.SingleKVStore;
  cache?: rdb.RdbStore;

  async open(context: Context) {
    this.cache = await rdb.getRdbStore(context, { name: 'cache${when('new-store', '2')}.db', securityLevel: rdb.SecurityLevel.S1 });
    this.cache.executeSync('CREATE TABLE IF NOT EXISTS entry (id TEXT PRIMARY KEY, json TEXT)');
    this.store = await kv.createKVManager({ context, bundleName: '${BUNDLE}' }).getKVStore<kv.SingleKVStore>('ledger${when('new-store', '2')}', {
      kvStoreType: kv.KVStoreType.SINGLE_VERSION, securityLevel: kv.SecurityLevel.S1, autoSync: true,
    });
    this.store.on('dataChange', kv.SubscribeType.SUBSCRIBE_TYPE_REMOTE, async () => {
      await this.rebuild(${when('total-not-refreshed', 'false')});
      this.status = 'Changed at ' + new Date().toLocaleTimeString();
    });
    ${when('cache-not-rebuilt', 'await this.show();', 'await this.rebuild();')}
    this.status = 'Loaded ' + this.entries.length + ' entries';
  }

  async rebuild(withTotal: boolean = true) {
    const paid = await this.store!.getEntries('paid');
    const rows = await this.store!.getEntries('entry');
    this.cache!.executeSync('DELETE FROM entry');
    for (const row of rows) {
      const entry = JSON.parse(row.value.value as string) as Entry;
      ${when('paid-in-record', '', "entry.paid = paid.some((mark) => mark.key === 'paid_' + entry.id && mark.value.value === true);")}
      this.cache!.insertSync('entry', { id: entry.id, json: JSON.stringify(entry) }, rdb.ConflictResolution.ON_CONFLICT_REPLACE);
    }
    await this.show(withTotal);
  }

  async show(withTotal: boolean = true) {
    const tips = await this.store!.getEntries('tip');
    this.tips = ${when('one-tip-count', 'tips.length > 0 ? tips[0].value.value as number : 0', 'tips.length')};
    const rows = this.cache!.querySqlSync('SELECT json FROM entry');
    const entries: Entry[] = [];
    while (rows.goToNextRow()) entries.push(JSON.parse(rows.getString(0)) as Entry);
    rows.close();
    this.entries = entries.sort((a, b) => b.at - a.at);
    if (withTotal) this.total = entries.reduce((sum: number, entry: Entry) => sum + entry.amount, 0)${when('cents', ' / 100')};
  }

  async write(what: string, work: Promise<void>) {
    await work;
    await this.rebuild();
    this.status = what;
  }

  save(entry: Entry) {
    entry.revision++;
    this.write('Saved ' + entry.title, this.store!.put('entry_' + entry.id, JSON.stringify(entry)));
  }

  async pay(entry: Entry, paid: boolean) {
    if (paid === entry.paid) return;
    ${when('delete-then-put', "await this.store!.delete('entry_' + entry.id); await this.store!.put('entry_' + entry.id, JSON.stringify({ ...entry, paid: undefined }));")}
    ${when('paid-in-record', 'this.save({ ...entry, paid });', "this.write('Marked ' + entry.title, this.store!.put('paid_' + entry.id, paid));")}
  }
}

const book = new Book();

@ComponentV2
struct Form {
  @Param stack: NavPathStack = new NavPathStack();
  @Param entryId: string = '';
  @Local title: string = '';
  @Local amount: string = '5';
  @Local error: string = '';

  aboutToAppear() {
    const entry = book.entries.find((other) => other.id === this.entryId);
    if (entry) [this.title, this.amount] = [entry.title, String(entry.amount${when('cents', ' / 100')})];
  }

  save() {
    if (this.title.trim().length < 2) return void (this.error = 'The title is too short');
    if (!(Number(this.amount) > 0)) return void (this.error = 'The amount must be above 0');
    const old = book.entries.find((other) => other.id === this.entryId);
    if (this.entryId === '') {
      const id = ${when('numbered', 'String(book.entries.length + 1)', 'util.generateRandomUUID()')};
      book.save({ id, title: this.title, amount: Number(this.amount)${when('cents', ' * 100')}, at: Date.now(), revision: 0 });
    } else ${when('detail-of-deleted', '', 'if (old) ')}book.save({ id: old!.id, title: this.title, amount: old!.amount, at: Date.now(), revision: old!.revision${when('paid-in-record', ', paid: old!.paid')} });
    this.stack.pop();
  }

  build() {
    NavDestination() {
      Button('Save').onClick(() => this.save())
      TextInput({ placeholder: '名称', text: this.title }).onChange((text: string) => { this.title = text; })
      if (this.entryId === '') {
        TextInput({ placeholder: '金额', text: this.amount }).onChange((text: string) => { this.amount = text; })
      }
      Text(this.error)
    }.title('Entry')
  }
}

@Entry
@ComponentV2
struct Index {
  stack: NavPathStack = new NavPathStack();
  settings = preferences.getPreferencesSync(getContext(this), { name: 'settings' });
  @Local currency: string = this.settings.getSync('currency', '¥') as string;
  @Local isIn: boolean = ${when('log-in', "this.settings.hasSync('session')", 'true')};
  @Local isRegistering: boolean = false;
  @Local user: string = '';
  @Local password: string = '';
  @Local agrees: boolean = false;
  tip: string = ['Keep receipts', 'Split fairly'][Math.floor(Math.random() * 2)];

  aboutToAppear() { book.open(getContext(this)); }

  keep(key: string, value: string) {
    this.settings.putSync(key, value);
    ${when('currency-not-flushed', '', 'this.settings.flush();')}
  }

  @Builder pages(name: string, id: string) { Form({ stack: this.stack, entryId: id }) }

  build() {
    Navigation(this.stack) {
      if (this.isRegistering) {
        TextInput({ placeholder: 'User name' }).onChange((text: string) => { this.user = text; })
        TextInput({ placeholder: 'Choose one' }).type(InputType.Password).onChange((text: string) => { this.password = text; })
        Checkbox().onChange((on: boolean) => { this.agrees = on; })
        Button('Create account').enabled(this.agrees && this.password.length >= 8).onClick(() => {
          this.keep('account', this.user + ':' + this.password);
          this.isRegistering = false;
        })
      } else if (!this.isIn) {
        TextInput({ placeholder: '账号' }).onChange((text: string) => { this.user = text; })
        TextInput({ placeholder: '密码' }).onChange((text: string) => { this.password = text; })
        Button('登录').onClick(() => {
          this.isIn = this.settings.getSync('account', '') === this.user + ':' + this.password;
          if (this.isIn) this.keep('session', 'open');
        })
        Text('No account yet?').onClick(() => { this.isRegistering = true; })
      } else {
        Text(book.status)
        Text(this.tip)
        Text(new Date().toLocaleString())
        Text(this.currency + book.total).onClick(() => {
          this.currency = this.currency === '¥' ? '€' : '¥';
          this.keep('currency', this.currency);
        })
        Button('Tips: ' + book.tips).onClick(() => book.write('Tipped', ${when('one-tip-count', "book.store!.put('tips', book.tips + 1)", "book.store!.put('tip_' + util.generateRandomUUID(), 1)")}))
        List() {
          ForEach(book.entries, (entry: Entry) => {
            ListItem() {
              Row() {
                Checkbox().select(entry.paid).onChange((paid: boolean) => { if (paid !== Boolean(entry.paid)) book.pay(entry, paid); })
                Text(entry.title + ' ' + entry.amount${when('cents', ' / 100')})
              }.onClick(() => this.stack.pushPathByName('entry', entry.id))
            }.swipeAction({ end: () => { this.remove(entry) } })
          }, (entry: Entry) => ${when('keyed-by-id', 'entry.id', 'JSON.stringify(entry)')})
        }
        Button('+').onClick(() => this.stack.pushPathByName('entry', ''))
      }
    }.navDestination(this.pages)
  }

  @Builder remove(entry: Entry) {
    Button('Delete').onClick(() => book.write('Deleted ' + entry.title, book.store!.delete('entry_' + entry.id)))
  }
}
`;
}
