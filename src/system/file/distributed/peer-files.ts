import { posix } from 'node:path';
import type { Device } from '../../../device/device.js';
import type { Session } from '../../../replica/sync/peer-session.js';
import { isDistributed, isWithin } from '../places.js';
import { Connections } from './connections.js';
import { Courier, type Entry, unpack } from './messages.js';
import { type Content, Transfers } from './transfers.js';

interface Listed {
  readonly entry: Entry;
  readonly release?: () => void;
  /** Set until the bytes are here, or are known not to come. */
  arriving?: Promise<void>;
}

const NOTHING: ReadonlyMap<string, Listed> = new Map();

/** What the peers have listed. The bytes are fetched at once, because a Sync call cannot wait. */
export class PeerFiles {
  /** By peer uuid. One from a lost link stays, so that the next link need not bring all again. */
  readonly #listings = new Map<string, { session: Session; files: Map<string, Listed> }>();
  readonly #transfers: Transfers;
  readonly #connections: Connections;
  readonly #courier: Courier;

  constructor(device: Device) {
    this.#transfers = device.service(Transfers);
    this.#connections = device.service(Connections);
    this.#courier = device.service(Courier);
  }

  /** By path. */
  of(session: Session): ReadonlyMap<string, Readonly<Listed>> {
    const listing = this.#listings.get(session.peer.uuid);
    return listing?.session === session ? listing.files : NOTHING;
  }

  /** Resolves once all that the peer has listed so far has arrived, or has failed to. */
  async arrived(session: Session): Promise<void> {
    await Promise.all([...this.of(session).values()].flatMap(({ arriving }) => arriving ?? []));
  }

  /** Replaces what the peer has at `top` and below it. */
  take(session: Session, top: string, entries: readonly Entry[]): void {
    const earlier = this.#listings.get(session.peer.uuid);
    const files = earlier?.files ?? new Map<string, Listed>();
    const isNewLink = earlier?.session !== session;
    const paths = isNewLink || files.get(top)?.entry.isFolder ? [...files.keys()] : [top];
    const replaced = paths.filter((path) => isNewLink || isWithin(path, top));
    const releases = replaced.map((path) => files.get(path)?.release);
    for (const path of replaced) files.delete(path);
    this.#listings.set(session.peer.uuid, { session, files });
    for (const entry of entries) {
      files.set(entry.path, this.#adopt(session, entry));
      let path = entry.path;
      while (isDistributed((path = posix.dirname(path))) && !files.has(path)) {
        files.set(path, { entry: { path, isFolder: true, size: 0, mtime: entry.mtime } });
      }
    }
    for (const release of releases) release?.();
  }

  #adopt(session: Session, entry: Entry): Listed {
    if (!entry.content) return { entry };
    const content = unpack(this.#transfers, entry.content);
    const listed: Listed = { entry: { ...entry, content }, release: this.#transfers.hold(content) };
    if (this.#transfers.has(content)) return listed;
    listed.arriving = this.#fetch(session, listed, content).finally(() => delete listed.arriving);
    return listed;
  }

  async #fetch(session: Session, listed: Listed, content: Content): Promise<void> {
    const { path } = listed.entry;
    try {
      if (await this.#transfers.fetch(session.peer, content)) return;
      // The file has changed. Its new entry comes before the answer.
      if (this.of(session).get(path) !== listed) return;
      await this.#courier.send(session, () => ({ kind: 'look', path }));
    } catch (error) {
      this.#connections.failed(session, error);
    }
  }
}
