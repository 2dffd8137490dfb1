import { common } from '@kit.AbilityKit';
import { relationalStore } from '@kit.ArkData';
import { upgrade } from './Schema';
import { SortOrder } from './Settings';

export interface Note {
  id: number;
  title: string;
  body: string;
  pinned: boolean;
}

export const CONFIG: relationalStore.StoreConfig = {
  name: 'notebook.db',
  securityLevel: relationalStore.SecurityLevel.S1,
};

export class NoteRepository {
  private readonly store: relationalStore.RdbStore;

  private constructor(store: relationalStore.RdbStore) {
    this.store = store;
  }

  static async open(context: common.Context): Promise<NoteRepository> {
    const store = await relationalStore.getRdbStore(context, CONFIG);
    await upgrade(store);
    return new NoteRepository(store);
  }

  get version(): number {
    return this.store.version;
  }

  add(title: string, body: string): Promise<number> {
    return this.store.insert('note', { title: title, body: body });
  }

  async pin(id: number): Promise<void> {
    const predicates = new relationalStore.RdbPredicates('note').equalTo('id', id);
    await this.store.update({ pinned: true }, predicates);
  }

  /** Pinned notes come first. */
  async list(order: SortOrder): Promise<Note[]> {
    const predicates = new relationalStore.RdbPredicates('note').orderByDesc('pinned');
    if (order === 'title') {
      predicates.orderByAsc('title');
    } else {
      predicates.orderByDesc('id');
    }
    const rows = await this.store.query(predicates, ['id', 'title', 'body', 'pinned']);
    const notes: Note[] = [];
    while (rows.goToNextRow()) {
      notes.push({
        id: rows.getLong(0),
        title: rows.getString(1),
        body: rows.getString(2),
        pinned: rows.getLong(3) === 1,
      });
    }
    rows.close();
    return notes;
  }
}
