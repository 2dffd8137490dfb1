import { Signal } from '../../../base/signal.js';
import { quote } from '../../../base/text.js';
import { Turns } from '../../../base/turns.js';
import type { PeerInfo } from '../../../network/link.js';
import type { Device } from '../../../device/device.js';
import { Peers } from '../../../device/peers.js';
import { assetMemberOf, fetchAssetFile } from './asset-files.js';
import { type FieldChange, FieldTable } from './field-table.js';
import type { Fields } from './field-text.js';
import { Membership } from './membership.js';
import { askAboutObject, type JoinAnswer, type ObjectRequest } from './object-requests.js';
import { type SavedObject, SavedObjects } from './saved-objects.js';

/** An event of a data object, with what its listeners get after the session's id. */
export type ObjectNews =
  | readonly [event: 'change', fields: string[]]
  | readonly [event: 'status', networkId: string, state: 'online' | 'offline' | 'restored']
  | readonly [event: 'progressChanged', progress: number];

/** One device's part in a session, from an object's joining until it leaves. */
export class ObjectSession {
  readonly news = new Signal<ObjectNews>();
  readonly fields: FieldTable;
  readonly #membership: Promise<Membership>;
  /** The values that the object joined with. */
  #initial: Fields = new Map();
  #peers: () => PeerInfo[] = () => [];
  /** One at a time, so that an older file never replaces a newer. */
  readonly #fetches = new Turns();

  constructor(
    private readonly device: Device,
    readonly id: string,
  ) {
    this.fields = new FieldTable(device);
    this.fields.changed.listen((change) => this.#changed(change));
    const starting = this.fields.ready.then((replica) => {
      const membership = new Membership(device, id, replica, {
        initial: () =>
          new Map([...this.#initial].filter(([name, text]) => this.fields.get(name) === text)),
        overwrote: (peer, names) => this.#warnOfOverwrite(names, `what ${quote(peer.name)} had`),
        status: ({ networkId }, state) => this.news.emit(['status', networkId, state]),
      });
      this.#peers = () => membership.peers;
      return membership;
    });
    this.#membership = starting.finally(device.begin('joining a session'));
  }

  /** The other devices in the session. */
  get peers(): PeerInfo[] {
    return this.#peers();
  }

  /** Takes the session's saved copy, and then writes the object's own values over it. */
  start(initial: Fields): void {
    const saved = this.device.service(SavedObjects).take(this.id);
    const restored = new Map(saved?.fields);
    this.#initial = initial;
    this.fields.write(new Map([...restored, ...initial]));
    const lost = [...restored].filter(([name, text]) => (initial.get(name) ?? text) !== text);
    this.#warnOfOverwrite(
      lost.map(([name]) => name),
      'what was saved',
    );
    if (saved) this.#restored(saved.progress);
  }

  async leave(): Promise<void> {
    (await this.#membership).leave();
  }

  /** For `'local'` or a networkId. Rejects with a `SyncError` if the device is out of reach. */
  async save(deviceId: string): Promise<void> {
    const { device, id: sessionId } = this;
    const saved = device.service(SavedObjects);
    const fields = [...this.fields.all()];
    if (deviceId === 'local' || deviceId === device.identity.networkId) {
      return saved.add({ sessionId, from: device.identity.uuid, fields });
    }
    await askAboutObject(device, deviceId, { kind: 'save', sessionId, fields });
    saved.take(sessionId);
  }

  /** Erases the copy here, and those that this device has saved on the peers within reach. */
  async revokeSave(): Promise<void> {
    const { device, id: sessionId } = this;
    device.service(SavedObjects).take(sessionId);
    const revoke = ({ networkId }: PeerInfo): Promise<unknown> =>
      askAboutObject(device, networkId, { kind: 'revoke', sessionId });
    await Promise.allSettled(device.service(Peers).available().map(revoke));
  }

  /** A saved copy that arrives after the join fills only what is absent. */
  takeLate({ fields, progress }: Pick<SavedObject, 'fields' | 'progress'>): void {
    const absent = fields.filter(([name]) => this.fields.get(name) === undefined);
    this.fields.write(new Map(absent));
    const names = new Set(absent.map(([name]) => assetMemberOf(name)?.asset ?? name));
    if (names.size > 0) this.news.emit(['change', [...names]]);
    this.#restored(progress);
  }

  async answerJoin(peer: PeerInfo, request: ObjectRequest & { kind: 'join' }): Promise<JoinAnswer> {
    const { fields } = this;
    const overwritten = request.initial
      .filter(([name, text]) => fields.stampOf(name) < request.stamp && fields.get(name) !== text)
      .map(([name]) => name);
    return { accepted: request.may && (await this.#membership).welcome(peer), overwritten };
  }

  async answerLeave(peer: PeerInfo): Promise<void> {
    (await this.#membership).farewell(peer);
  }

  #restored(progress: number | undefined): void {
    if (progress !== undefined) this.news.emit(['progressChanged', progress]);
    this.news.emit(['status', 'local', 'restored']);
  }

  #changed({ origin, writers }: FieldChange): void {
    const { device } = this;
    const { bundleName } = device.host.settings;
    const keys = [...writers.keys()];
    const place = { device: device.name, bundleName, storeId: this.id };
    device.host.events.emit({ type: 'change', ...place, module: 'dataObject', origin, keys });
    if (origin === 'local') return;
    const plain = keys.filter((name) => !assetMemberOf(name));
    if (plain.length > 0) this.news.emit(['change', plain]);
    const assets = new Map<string, string>();
    for (const [name, writerUuid] of writers) {
      const { asset, member } = assetMemberOf(name) ?? {};
      if (asset && (member === 'size' || member === 'modifyTime')) assets.set(asset, writerUuid);
    }
    for (const [asset, writerUuid] of assets) {
      const fetch = (): Promise<void> => this.#fetchThenTell(asset, writerUuid);
      void this.#fetches.run(fetch).finally(device.begin('fetching an asset'));
    }
  }

  async #fetchThenTell(asset: string, writerUuid: string): Promise<void> {
    // A peer that passed the change on may have the file too.
    const source = this.peers.find(({ uuid }) => uuid === writerUuid) ?? this.peers[0];
    if (source) await fetchAssetFile(this.device, source, this.id, this.fields.all(), asset);
    this.news.emit(['change', [asset]]);
  }

  #warnOfOverwrite(names: readonly string[], victim: string): void {
    if (names.length === 0) return;
    this.device.hints.report(
      'object-initial-values',
      `Joining the session ${quote(this.id, 128)} overwrote ${victim} with this object's initial values, in ` +
        `${names.map((name) => quote(name)).join(', ')}. To adopt the session's values, create the ` +
        'object with those properties undefined.',
    );
  }
}
