import { common } from '@kit.AbilityKit';
import { distributedKVStore } from '@kit.ArkData';

const PREFIX = 'note_';

export interface Note {
  title: string;
  text: string;
}

/** Notes that follow their owner from device to device. Nothing here knows of the emulator. */
export class NotesModel {
  private store: distributedKVStore.SingleKVStore;

  private constructor(store: distributedKVStore.SingleKVStore) {
    this.store = store;
  }

  static async open(context: common.UIAbilityContext): Promise<NotesModel> {
    const manager = distributedKVStore.createKVManager({
      context,
      bundleName: context.applicationInfo.name,
    });
    const store = await manager.getKVStore<distributedKVStore.SingleKVStore>('notes', {
      kvStoreType: distributedKVStore.KVStoreType.SINGLE_VERSION,
      securityLevel: distributedKVStore.SecurityLevel.S2,
      autoSync: true,
    });
    return new NotesModel(store);
  }

  save(title: string, text: string): Promise<void> {
    return this.store.put(PREFIX + title, text);
  }

  async list(): Promise<Note[]> {
    return (await this.store.getEntries(PREFIX)).map(toNote);
  }

  /** Calls `listener` for each note that another device adds or edits. */
  onArrival(listener: (note: Note) => void): void {
    this.store.on(
      'dataChange',
      distributedKVStore.SubscribeType.SUBSCRIBE_TYPE_REMOTE,
      (change) => {
        [...change.insertEntries, ...change.updateEntries]
          .map(toNote)
          .forEach((note) => listener(note));
      },
    );
  }
}

function toNote(entry: distributedKVStore.Entry): Note {
  return { title: entry.key.slice(PREFIX.length), text: entry.value.value as string };
}
