import { quote } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import { Peers } from '../../device/peers.js';
import { reportUnstarted } from '../../device/sync-reporter.js';
import type { SyncMode } from '../../replica/sync/syncer.js';
import type { Value } from '../../replica/types.js';
import {
  type Browser,
  type Copy,
  type Editor,
  failure,
  JsonText,
  plainText,
  type Reader,
} from '../browsing.js';
import type { ListedStore } from './engine/catalog.js';
import { KvService } from './engine/kv-service.js';
import { checkedKey, checkValue } from './engine/limits.js';
import type { LoadedStore } from './engine/loaded-store.js';
import { appKeyOf, ownerUuidOf, rowKeyOf } from './engine/row-key.js';
import { KvSync } from './engine/sync/kv-sync.js';
import { sharingOf } from './sharing.js';

export class KvBrowser implements Browser {
  readonly module = 'kv';
  /** Stores that no app has open, whose autoSync runs because of an edit. */
  readonly #standingIn = new Set<LoadedStore>();

  list(device: Device, problems: string[]): Copy[] {
    const listing = device.service(KvService).list();
    problems.push(...listing.problems);
    return listing.stores.map((store) => this.#copyOf(device, store));
  }

  stop(): void {
    for (const store of this.#standingIn) store.autoSync = false;
    this.#standingIn.clear();
  }

  #copyOf(device: Device, listed: ListedStore): Copy {
    const { bundleName, storeId, rootDir, kind } = listed;
    const service = device.service(KvService);
    const load = async (on = device): Promise<LoadedStore> => {
      const store = await on.service(KvService).load({ bundleName, storeId, rootDir });
      if (store) return store;
      throw new Error(`Store ${quote(storeId, 128)} has just been deleted.`);
    };
    const own = (key: string): string =>
      rowKeyOf(kind, device.identity.uuid, checkedKey(kind, key));
    // Apart from any transaction that the app has open.
    const write = async (key: string, value: Value | undefined): Promise<void> => {
      const [store, row] = [await load(), { key: own(key), value }];
      if (value !== undefined) checkValue(checkedKey(kind, key), value, store.replica.schema);
      this.#standIn(store);
      await store.replica.write([row]);
      store.wroteDirectly.emit();
    };
    const editor: Editor<Value> = {
      toStored(_key, value) {
        if (typeof value !== 'bigint' && !(value instanceof JsonText)) return value;
        throw new Error('A KV store holds only strings, numbers, booleans and bytes.');
      },
      read: async (key) => (await load()).replica.get(own(key)),
      write: (key, value) => device.host.activity.track(device.name, 'an edit', write(key, value)),
    };
    return {
      device,
      identity: {
        module: 'kv',
        bundleName,
        name: storeId,
        place: rootDir?.path,
        perDevice: kind === 'device',
      },
      traits: [
        `S${listed.securityLevel}`,
        listed.autoSync && 'autoSync',
        listed.encrypt && 'encrypted',
        !listed.syncEnabled && device.documented && 'sync off',
        !service.isOpen(listed) && 'closed',
      ],
      silentState: () =>
        service
          .loadedStores()
          .filter((store) => store.bundleName === bundleName && store.storeId === storeId)
          .map(({ replica }) => [replica.epoch, replica.vector()]),
      contents: async () => [
        { syncs: !rootDir, volatile: false, rows: await rowsOf(await load()) },
      ],
      entries: async () => read(await load()),
      editor,
      sync: rootDir ? undefined : async (mode, peer) => sync(await load(), mode, peer),
      sharing: rootDir ? undefined : sharingOf(device, load),
    };
  }

  /** An app would have to open the store to write, and that would start its autoSync. */
  #standIn(store: LoadedStore): void {
    if (store.autoSync || !store.settings.autoSync) return;
    const service = store.device.service(KvService);
    store.autoSync = true;
    store.configured.emit();
    this.#standingIn.add(store);
    const forget = (): void => {
      this.#standingIn.delete(store);
      for (const stop of stopListening) stop();
    };
    const stopListening = [
      store.unloaded.listen(forget),
      store.configured.listen(() => service.isOpen(store.address) && forget()),
    ];
  }
}

function describerOf({ kind, replica, device }: LoadedStore): Reader['describe'] {
  if (kind !== 'device') return undefined;
  const owners = new Map(replica.owners.map(({ uuid, name }) => [uuid, name]));
  return (rowKey) => ({
    key: appKeyOf(kind, rowKey),
    owner: owners.get(ownerUuidOf(rowKey)),
    isOwn: ownerUuidOf(rowKey) === device.identity.uuid,
  });
}

async function read(store: LoadedStore): Promise<Reader> {
  const snapshot = await store.replica.snapshot();
  return {
    chunks: snapshot.scan(''),
    get: (rowKey) => snapshot.get(rowKey),
    describe: describerOf(store),
    close: () => snapshot.close(),
  };
}

function rowsOf(store: LoadedStore): Promise<Map<string, string>> {
  return store.replica.read(async (view) => {
    const [rows, describe] = [new Map<string, string>(), describerOf(store)];
    for await (const chunk of view.scan('')) {
      for (const { key, value } of chunk) {
        const owned = describe?.(key);
        rows.set(owned ? `${owned.owner}/${owned.key}` : key, plainText(value));
      }
    }
    return rows;
  });
}

/** Why a device fails is told in an event. */
async function sync(
  store: LoadedStore,
  mode: SyncMode,
  only?: Device,
): ReturnType<NonNullable<Copy['sync']>> {
  const { device } = store;
  const peers = device.service(Peers);
  const wanted = only ? [only.identity] : peers.known();
  const networkIds = (only ? wanted : peers.available()).map(({ networkId }) => networkId);
  const outcomes = await device.service(KvSync).sync(store, networkIds, mode);
  if (!outcomes) {
    const reasons = wanted.map(({ networkId }) => {
      const reason = peers.whyUnreachable(networkId);
      reportUnstarted(device, store, networkId, reason);
      return reason;
    });
    const hint = [...new Set(reasons)].join(' ') || 'There is no other device.';
    throw failure(`${quote(device.name)} can reach no device to sync with.`, hint);
  }
  return {
    synced: outcomes.filter((outcome) => !outcome.failure).map(({ peer }) => peer.name),
    failed: outcomes.filter((outcome) => outcome.failure).map(({ peer }) => peer.name),
  };
}
