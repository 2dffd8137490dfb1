import { isDeepStrictEqual } from 'node:util';
import { withLocation } from '../../../base/call-site.js';
import { collectGarbage } from '../../../base/collect-garbage.js';
import { Signal } from '../../../base/signal.js';
import { quote } from '../../../base/text.js';
import type { StoreFolder } from '../../../replica/storage/folder/store-folder.js';
import type { Replica } from '../../../replica/records/replica.js';
import type { ChangeSet } from '../../../replica/types.js';
import { IntakeHold } from '../../../replica/sync/intake-hold.js';
import type { Device } from '../../../device/device.js';
import type { ChangeEvent } from '../../../device/events.js';
import { WriteSites } from '../../../device/write-sites.js';
import type { StoreAddress } from './address.js';
import type { HostedStore, StoreKind, SyncRange } from './hosted-store.js';
import { appKeyOf } from './row-key.js';
import type { StoreSettings } from './store-settings.js';

/** A store whose replica is open. */
export class LoadedStore implements HostedStore {
  readonly bundleName: string;
  readonly storeId: string;
  readonly kind: StoreKind;
  readonly hold = new IntakeHold();
  readonly configured = new Signal();
  readonly wroteDirectly = new Signal();
  readonly unloaded = new Signal();
  readonly sites: WriteSites;
  autoSync = false;
  /** Result sets outlive the handle that made them, so they are counted here. */
  openResultSets = 0;
  #settings: StoreSettings;
  #retainers = 0;

  constructor(
    readonly device: Device,
    readonly address: StoreAddress,
    readonly folder: StoreFolder,
    readonly replica: Replica,
    settings: StoreSettings,
  ) {
    this.bundleName = address.bundleName;
    this.storeId = address.storeId;
    this.kind = settings.kind;
    this.sites = device.kept(WriteSites);
    this.#settings = settings;
    replica.changed.listen((changeSet) => this.#announce(changeSet));
  }

  get settings(): StoreSettings {
    return this.#settings;
  }

  get securityLevel(): number {
    return this.#settings.securityLevel;
  }

  get isEncrypted(): boolean {
    return this.#settings.encrypt;
  }

  get syncEnabled(): boolean {
    return this.#settings.syncEnabled || !this.device.documented;
  }

  get syncRange(): SyncRange | undefined {
    return this.device.documented ? this.#settings.syncRange : undefined;
  }

  get retained(): boolean {
    return this.#retainers > 0;
  }

  retain(): () => void {
    let released = false;
    this.#retainers++;
    return () => {
      if (!released) this.#retainers--;
      released = true;
    };
  }

  /** A device's collector soon frees a result set that the app has dropped; Node's may never run. */
  async freeDroppedResultSets(): Promise<void> {
    const before = this.openResultSets;
    if (before > 0) await this.device.scheduler.outside(collectGarbage());
    if (this.openResultSets >= before) return;
    this.device.hints.report(
      'result-set-dropped',
      `Store ${quote(this.storeId, 128)} had a result set that the app dropped without closeResultSet(). ` +
        'On a device, deleteKVStore(), restore() and rekey() fail until it happens to be collected.',
    );
  }

  save(changes: Partial<StoreSettings>): void {
    const settings = { ...this.#settings, ...changes };
    if (isDeepStrictEqual(settings, this.#settings)) return;
    this.folder.saveSettings(settings);
    this.#settings = settings;
  }

  /** Finishes the queued writes first. */
  unload(): Promise<void> {
    this.unloaded.emit();
    return this.replica.close();
  }

  #announce({ origin, changes, made }: ChangeSet): void {
    if (made) this.sites.note(made.stamp, made.site);
    const { events } = this.device.host;
    if (!events.observed) return;
    const event: ChangeEvent = {
      type: 'change',
      device: this.device.name,
      bundleName: this.bundleName,
      module: 'kv',
      storeId: this.storeId,
      origin,
      keys: changes.map(({ key }) => appKeyOf(this.kind, key)),
    };
    events.emit(withLocation(event, made?.site));
  }
}
