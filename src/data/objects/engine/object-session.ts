import { Signal } from '../../../base/signal.js';
import { quote } from '../../../base/text.js';
import { Turns } from '../../../base/turns.js';
import type { Device } from '../../../device/device.js';
import { checkPermission } from '../../../device/peer-services.js';
import { Peers } from '../../../device/peers.js';
import { Permissions } from '../../../device/permissions.js';
import type { PeerInfo } from '../../../network/link.js';
import type { Session } from '../../../replica/sync/peer-session.js';
import {
  type AssetFile,
  offerAssetFiles,
  placeAssetFile,
  propertyOf,
  standsForFile,
  withAssetFiles,
} from './asset-files.js';
import { FieldTable, type Write } from './field-table.js';
import type { Fields } from './field-text.js';
import { Membership } from './membership.js';
import { ObjectReporter } from './object-reporter.js';
import { askAboutObject, type Update } from './object-requests.js';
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
  readonly membership: Membership;
  /** The assets that came without their file. They are not passed on, or others would lack it too. */
  readonly withoutFile = new Set<string>();
  readonly #reporter: ObjectReporter;
  /** One at a time, so that a file that several peers offer is fetched once. */
  readonly #fetches = new Turns();
  /** The stamps of the values that the object joined with. */
  #initial = new Map<string, number | undefined>();
  #hasLeft = false;

  constructor(
    private readonly device: Device,
    readonly id: string,
  ) {
    this.fields = new FieldTable(device);
    this.membership = new Membership(device, this);
    const reporter = (this.#reporter = new ObjectReporter(device, id));
    this.fields.wrote.listen((writes) => {
      for (const { name } of writes) this.withoutFile.delete(propertyOf(name));
      reporter.changed('local', writes);
    });
    this.membership.failed.listen(([peer, error]) => reporter.sync.failedAgain(peer, error));
    this.membership.status.listen(([peer, state]) =>
      this.news.emit(['status', peer.networkId, state]),
    );
  }

  /** The other devices in the session. */
  get peers(): PeerInfo[] {
    return this.membership.peers;
  }

  /** Takes the session's saved copy, and then writes the object's own values over it. */
  start(initial: Fields): void {
    const saved = this.device.service(SavedObjects).take(this.id);
    const restored = new Map(saved?.fields);
    this.fields.write(new Map([...restored, ...initial]));
    this.#initial = new Map(
      [...initial.keys()].map((name) => [name, this.fields.writeOf(name)?.stamp]),
    );
    const lost = [...restored].filter(([name, text]) => (initial.get(name) ?? text) !== text);
    this.#reporter.overwrote(
      'what was saved',
      lost.map(([name]) => name),
    );
    if (saved) this.#restored(saved.progress);
    this.membership.review();
  }

  leave(): void {
    this.#hasLeft = true;
    this.membership.leave();
  }

  /** For `'local'` or a networkId. Rejects with a `SyncError` if the copy did not get there. */
  async save(deviceId: string): Promise<void> {
    const { device, id: sessionId } = this;
    const saved = device.service(SavedObjects);
    const all = this.fields.all();
    const fields = [...all];
    if (deviceId === 'local' || deviceId === device.identity.networkId) {
      return saved.add({ sessionId, from: device.identity.uuid, fields });
    }
    const isContinuation = device.service(Permissions).isContinuing;
    if (!isContinuation) checkPermission(device);
    const peer = device
      .service(Peers)
      .available()
      .find(({ networkId }) => networkId === deviceId);
    const files = peer ? offerAssetFiles(device, peer, [...all.keys()], all) : [];
    await askAboutObject(device, deviceId, {
      kind: 'save',
      sessionId,
      fields,
      savedAt: device.host.clock.after(0),
      files,
      isContinuation,
    });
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

  /** Whether any field of a property has a value. */
  holds(property: string): boolean {
    return this.fields.image().some(({ name }) => propertyOf(name) === property);
  }

  /**
   * A saved copy that arrives after the join fills only the properties that are absent. It loses
   * to what was written while it was on its way.
   */
  takeLate({ fields, progress }: Pick<SavedObject, 'fields' | 'progress'>, savedAt: number): void {
    const held = new Set([...this.fields.all().keys()].map(propertyOf));
    const absent = fields.filter(([name]) => !held.has(propertyOf(name)));
    this.fields.write(new Map(absent), savedAt);
    this.#tellOf(absent.map(([name]) => name));
    this.#restored(progress);
  }

  /** Takes an admitted update. Returns the assets whose files changed on the way. */
  async receive(link: Session, { writes, files }: Update, arrived: () => void): Promise<string[]> {
    const membersOf = ({ asset }: AssetFile): Write[] =>
      writes.filter(({ name }) => propertyOf(name) === asset);
    const awaited = files.filter((file) => this.#bringsFile(membersOf(file)));
    const waiting = new Set(awaited.flatMap(membersOf));
    this.#merge(
      link,
      writes.filter((write) => !waiting.has(write)),
    );
    const again: string[] = [];
    for (const file of awaited) {
      const isTaken = await this.#fetches.run(() => this.#takeAsset(link, file, membersOf(file)));
      if (!isTaken) again.push(file.asset);
    }
    this.#reporter.sync.received(link.peer, writes.length);
    arrived();
    return again;
  }

  /**
   * An asset changes together with its file, or not at all. So a device never holds, or passes on,
   * old bytes under a new size.
   */
  async #takeAsset(link: Session, file: AssetFile, members: Write[]): Promise<boolean> {
    const isWanted = (): boolean => !this.#hasLeft && this.#bringsFile(members);
    return withAssetFiles(this.device, link.peer, isWanted() ? [file] : [], () => {
      if (isWanted()) {
        placeAssetFile(this.device, link.peer, file);
        this.withoutFile['problem' in file ? 'add' : 'delete'](file.asset);
      }
      if (!this.#hasLeft) this.#merge(link, members);
    });
  }

  #bringsFile(members: readonly Write[]): boolean {
    return members.some((write) => standsForFile(write.name) && this.fields.isNews(write));
  }

  #merge(link: Session, writes: readonly Write[]): void {
    const [reporter, { peer }] = [this.#reporter, link];
    const news = writes.filter((write) => this.fields.isNews(write));
    const differs = news.some(({ name, text }) => this.fields.get(name) !== text);
    const meetings = writes.flatMap((write) => this.fields.merge(write) ?? []);
    const names = news.map(({ name }) => name);
    if (this.device.documented) this.membership.spread(names, link);
    this.#tellOf(names);
    if (news.length > 0) reporter.changed('remote', news);
    if (differs) reporter.syncedWith(peer);
    reporter.met(peer, meetings);
    const overwritten = meetings.filter(
      ({ winner, loser }) =>
        winner.stamp === this.#initial.get(winner.name) && winner.text !== loser.text,
    );
    reporter.overwrote(
      `what ${quote(peer.name)} had`,
      overwritten.map(({ winner }) => winner.name),
    );
  }

  #tellOf(names: readonly string[]): void {
    if (names.length > 0) this.news.emit(['change', [...new Set(names.map(propertyOf))]]);
  }

  #restored(progress: number | undefined): void {
    if (progress !== undefined) this.news.emit(['progressChanged', progress]);
    this.news.emit(['status', 'local', 'restored']);
  }
}
