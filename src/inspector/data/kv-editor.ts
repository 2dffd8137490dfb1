import { quote } from '../../base/text.js';
import { KvService } from '../../data/kv/engine/kv-service.js';
import { checkedKey, checkValue } from '../../data/kv/engine/limits.js';
import type { LoadedStore } from '../../data/kv/engine/loaded-store.js';
import { rowKeyOf } from '../../data/kv/engine/row-key.js';
import { Peers } from '../../device/peers.js';
import { KvSync } from '../../data/kv/engine/sync/kv-sync.js';
import type { Value } from '../../replica/types.js';
import type { AnswerOf, SyncMode } from '../protocol.js';
import { Refusal } from '../refused-request.js';
import type { Located } from './sources.js';
import { checkedText } from './values.js';

/** Writes to KV stores as an app does, but apart from any transaction that the app has open. */
export class KvEditor {
  /** Stores that no app has open, whose autoSync runs because of an edit. */
  readonly #standingIn = new Set<LoadedStore>();

  /** A delete, if `value` is undefined. */
  write(copy: Located<'kv'>, key: string, value: Value | undefined): Promise<void> {
    const { device } = copy;
    const work = this.#write(copy, key, value);
    return device.host.activity.track(device.name, 'an edit in the inspector', work);
  }

  async read(copy: Located<'kv'>, key: string): Promise<Value | undefined> {
    const { kind, replica } = await loadStore(copy);
    return replica.get(rowKeyOf(kind, copy.device.identity.uuid, checkedKey(kind, key)));
  }

  stop(): void {
    for (const store of this.#standingIn) store.autoSync = false;
    this.#standingIn.clear();
  }

  async #write(copy: Located<'kv'>, given: string, value: Value | undefined): Promise<void> {
    const store = await loadStore(copy);
    const key = checkedKey(store.kind, checkedText('A key', given));
    if (value !== undefined) checkValue(key, value, store.replica.schema);
    this.#standIn(store);
    await store.replica.write([
      { key: rowKeyOf(store.kind, copy.device.identity.uuid, key), value },
    ]);
    store.wroteDirectly.emit();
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

export async function loadStore({ device, address }: Located<'kv'>): Promise<LoadedStore> {
  const { bundleName, storeId, rootDir } = address;
  const store = await device.service(KvService).load({ bundleName, storeId, rootDir });
  if (store) return store;
  throw new Refusal(404, `Store ${quote(storeId, 128)} has just been deleted.`);
}

/** Syncs with every device within reach. Why one fails is told on the timeline. */
export async function syncStore(copy: Located<'kv'>, mode: SyncMode): Promise<AnswerOf<'sync'>> {
  const { device, address } = copy;
  if (address.rootDir) throw new Refusal(422, 'A store with a rootDir cannot sync.');
  const store = await loadStore(copy);
  const peers = device.service(Peers);
  const networkIds = peers.links().map(({ peer }) => peer.networkId);
  const outcomes = await device.service(KvSync).sync(store, networkIds, mode);
  if (!outcomes) {
    const reasons = new Set<string>();
    for (const { networkId, name } of peers.known()) {
      const reason = peers.whyUnreachable(networkId);
      reasons.add(reason);
      device.host.events.emit({
        type: 'sync',
        device: device.name,
        peer: name,
        bundleName: address.bundleName,
        storeId: address.storeId,
        outcome: 'refused',
        records: 0,
        reason,
      });
    }
    const hint = [...reasons].join(' ') || 'There is no other device.';
    throw new Refusal(422, `${quote(device.name)} can reach no device to sync with.`, hint);
  }
  return {
    synced: outcomes.filter(({ failure }) => !failure).map(({ peer }) => peer.name),
    failed: outcomes.filter(({ failure }) => failure).map(({ peer }) => peer.name),
  };
}
