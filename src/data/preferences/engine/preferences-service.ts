import { atExit } from '../../../base/at-exit.js';
import { isPresent, readFileIfPresent, writeFileAtomic } from '../../../base/files.js';
import { Signal } from '../../../base/signal.js';
import { quote } from '../../../base/text.js';
import { PreferencesFile, readPreferencesFile } from '../storage/preferences-file.js';
import type { Entries } from '../storage/values.js';
import type { Device, Stoppable } from '../../../device/device.js';
import {
  gskvAddress,
  isPreferencesFolder,
  nameProblem,
  type PreferencesAddress,
} from './address.js';
import { rememberAddress, storedPreferences } from './catalog.js';
import { announceChange, PreferencesStore, type SharedFile } from './preferences-store.js';

const KEYS_IN_HINT = 5;

/** A name under which a device has left a GSKV database. */
export class GskvInTheWayError extends Error {}

/** A name that an XML store has, when a GSKV store is asked for. */
export class XmlInTheWayError extends Error {}

/** One store as it was: its file, and what the app saw if it had it open. */
export interface SavedPreferences {
  readonly address: PreferencesAddress;
  readonly bytes: Uint8Array | undefined;
  readonly cache: { readonly entries: Entries; readonly unflushed: readonly string[] } | undefined;
}

/** The preferences of one device: the cache that apps open, and whole files for tools. */
export class PreferencesService implements Stoppable {
  /** By path on this machine. */
  readonly #files = new Map<string, SharedFile>();
  readonly #stopWatchingExit: () => void;

  constructor(private readonly device: Device) {
    // Nobody stops the default device: its program just ends.
    this.#stopWatchingExit = atExit(() => this.#reportUnflushed());
  }

  /** The cached store, read from its file if there is none yet. */
  open(address: PreferencesAddress): PreferencesStore {
    const shared = this.#share(address);
    if (shared.cached) return shared.cached;
    if (shared.file.hasGskvDatabase) throw new GskvInTheWayError(`${shared.file.path}.db`);
    shared.cached = new PreferencesStore(this.device, shared);
    return shared.cached;
  }

  /** Like `open`, with a hint if the app seems to mean a store that another context has. */
  openForApp(address: PreferencesAddress): PreferencesStore {
    const wasCached = this.#share(address).cached !== undefined;
    const store = this.open(address);
    if (wasCached || store.entries.size > 0) return store;
    const { bundleName, folder, name } = address;
    const opened = [...this.#files.values()].flatMap((file) => (file.cached ? file.address : []));
    const other = [...opened, ...storedPreferences(this.device.unseenFolder)].find(
      (each) => each.bundleName === bundleName && each.name === name && each.folder !== folder,
    );
    if (other) {
      this.device.hints.report(
        'preferences-other-context',
        `Preferences ${quote(name)} opened empty in ${folder}, and the app has another of that name in ${other.folder}. ` +
          "The application's context, each module's, each area and each data group have their own files, as on a device. " +
          'To reach the same entries, open the store with the same context and options everywhere.',
      );
    }
    return store;
  }

  /** A GSKV store is the file `<name>.db`, as on a device, though here that holds XML too. */
  openGskv(address: PreferencesAddress): PreferencesStore {
    if (isPresent(this.#pathOf(address))) throw new XmlInTheWayError();
    const store = this.openForApp(gskvAddress(address));
    store.shared.savesAtOnce = true;
    // A database is there from its opening on, and keeps the name from XML.
    if (!isPresent(store.shared.file.path)) store.shared.file.save(store.entries, 'full');
    return store;
  }

  /** Where the store of this name is, whichever storage type it has. */
  storedAs(address: PreferencesAddress): PreferencesAddress {
    const { file } = this.#share(address);
    const isGskv = !isPresent(file.path) && file.hasGskvDatabase;
    return this.cachedAs(address)?.shared.address ?? (isGskv ? gskvAddress(address) : address);
  }

  /** The store that is in the cache under this name, of either storage type. */
  cachedAs(address: PreferencesAddress): PreferencesStore | undefined {
    const gskv = this.#files.get(`${this.#pathOf(address)}.db`);
    return (
      this.#files.get(this.#pathOf(address))?.cached ??
      (gskv?.savesAtOnce ? gskv.cached : undefined)
    );
  }

  /** Makes the next open read the file. Whoever holds the old store can go on using it. */
  evict(address: PreferencesAddress): void {
    const shared = this.#share(address);
    const dropped = shared.cached?.unflushedKeys ?? [];
    shared.cached = undefined;
    if (dropped.length > 0) announceChange(this.device, address, dropped);
  }

  /** Evicts the store and deletes its file. Whoever holds the old store still sees its entries. */
  delete(address: PreferencesAddress): void {
    const shared = this.#share(address);
    const keys = [...(shared.cached?.entries.keys() ?? [])];
    shared.file.remove();
    shared.cached = undefined;
    shared.unflushed.clear();
    announceChange(this.device, address, keys);
  }

  /** Every store that has a file, or has entries in the cache. `withEmpty`, all in the cache. */
  list({ withEmpty = false } = {}): PreferencesAddress[] {
    const all = new Map(
      storedPreferences(this.device.unseenFolder).map((at) => [this.#pathOf(at), at]),
    );
    for (const [path, { address, cached }] of this.#files) {
      if (cached && (withEmpty || cached.entries.size > 0)) all.set(path, address);
    }
    return [...all].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, address]) => address);
  }

  /**
   * A copy of the entries as the app sees them, flushed or not. Changes nothing: a file that
   * cannot be read stays in place and gives a `damaged` StorageError.
   */
  read(address: PreferencesAddress): Entries {
    const path = this.#pathOf(address);
    return new Map(this.#files.get(path)?.cached?.entries ?? readPreferencesFile(path)?.entries);
  }

  /** The keys whose changes are only in the cache. */
  unflushedKeys(address: PreferencesAddress): string[] {
    return this.#files.get(this.#pathOf(address))?.cached?.unflushedKeys ?? [];
  }

  /**
   * Makes `entries` the whole content of the file, at full precision. An app that has it open
   * sees them at once, and its listeners hear of the keys that differ.
   */
  replace(address: PreferencesAddress, entries: Entries): void {
    if (!isPreferencesFolder(address.folder)) {
      throw new TypeError(`${quote(address.folder)} is not a folder of an app, below /data.`);
    }
    const shared = this.#share(address);
    const keys = new Set([...(shared.cached?.entries.keys() ?? []), ...entries.keys()]);
    shared.file.save(entries, 'full');
    shared.unflushed.clear();
    shared.cached?.adopt(entries);
    announceChange(this.device, address, [...keys]);
  }

  /** Like `delete`, but also empties the store for an app that has it open, and keeps it cached. */
  erase(address: PreferencesAddress): void {
    const shared = this.#share(address);
    const { cached } = shared;
    this.delete(address);
    shared.cached = cached;
    cached?.adopt(new Map());
  }

  save(): SavedPreferences[] {
    return this.list().map((address) => {
      const { file, cached } = this.#share(address);
      const cache = cached && { entries: new Map(cached.entries), unflushed: cached.unflushedKeys };
      return { address, bytes: readFileIfPresent(file.path), cache };
    });
  }

  /** Makes files and cache as they were at `save`. Stores made since are erased. */
  putBack(saved: readonly SavedPreferences[]): void {
    const known = new Set(saved.map(({ address }) => this.#pathOf(address)));
    for (const address of this.list()) if (!known.has(this.#pathOf(address))) this.erase(address);
    for (const { address, bytes, cache } of saved) {
      const shared = this.#share(address);
      if (bytes) writeFileAtomic(shared.file.path, bytes);
      else shared.file.remove();
      shared.unflushed.clear();
      const store = cache?.unflushed.length ? this.open(address) : shared.cached;
      store?.adopt(cache?.entries ?? shared.file.load(), cache?.unflushed);
      announceChange(this.device, address, []);
    }
  }

  stop(): void {
    for (const shared of this.#files.values()) shared.closed = true;
    this.#reportUnflushed();
    this.#files.clear();
    this.#stopWatchingExit();
  }

  #pathOf({ bundleName, folder, name }: PreferencesAddress): string {
    const problem = nameProblem(name);
    if (problem) throw new TypeError(`The preferences name ${quote(name)} ${problem}.`);
    return this.device.sandbox.unseenPath(bundleName, `${folder}/${name}`);
  }

  #share(address: PreferencesAddress): SharedFile {
    const path = this.#pathOf(address);
    const known = this.#files.get(path);
    if (known) return known;
    rememberAddress(this.device.unseenFolder, address);
    const file = new PreferencesFile(path, (kind, message) =>
      this.device.hints.report(`preferences-${kind}`, message),
    );
    const shared: SharedFile = {
      address,
      file,
      saved: new Signal(),
      unflushed: new Set(),
      cached: undefined,
      closed: false,
    };
    this.#files.set(path, shared);
    return shared;
  }

  #reportUnflushed(): void {
    for (const { address, unflushed } of this.#files.values()) {
      const keys = [...new Set([...unflushed].flatMap((store) => store.unflushedKeys))];
      if (keys.length === 0) continue;
      const shown = keys.slice(0, KEYS_IN_HINT).map((key) => quote(key));
      const more = keys.length > shown.length ? ` and ${keys.length - shown.length} more` : '';
      this.device.hints.report(
        'preferences-never-flushed',
        `Changes to preferences ${quote(address.name)} were never flushed and are lost ` +
          `(${shown.join(', ')}${more}). Only flush() or flushSync() writes them to the file.`,
      );
    }
  }
}
