import { join } from 'node:path';
import { isPresent, listFolder, removePath, renamePath } from '../../../base/files.js';
import { Cipher } from '../cipher.js';
import { upgraded, upgradeInPlace } from '../format-1.js';
import type { KeyFolder } from '../key-folder.js';
import { TORN_SUFFIX } from '../leveldb/numbered-files.js';
import { damaged } from '../../storage-error.js';
import { Journal } from '../table/journal.js';
import { JournaledTable } from '../table/journaled-table.js';
import type { Redo, Table } from '../table/table.js';
import type { Databases, OpenTable } from './databases.js';
import { FORMAT, type Manifest, MANIFEST_FILE, readManifest, writeManifest } from './manifest.js';

type Generation = Pick<Manifest, 'generation' | 'keyId'>;
type Fill = (table: Table) => Promise<void>;

/** The files of one store: a manifest, and the generation of the database that it names. */
export class StoreFolder {
  constructor(
    readonly path: string,
    readonly keys: KeyFolder,
    readonly databases: Databases,
  ) {}

  /** Undefined if there is no store here. Throws if it is damaged or from a later release. */
  manifest(): Manifest | undefined {
    return readManifest(this.path);
  }

  get exists(): boolean {
    return isPresent(join(this.path, MANIFEST_FILE));
  }

  /** The copies that openings have kept of files whose end they had to cut off. */
  tornFiles(): string[] {
    const location = this.#locationOf(this.#existing().generation);
    const names = listFolder(location).filter((name) => name.endsWith(TORN_SUFFIX));
    return names.map((name) => join(location, name));
  }

  saveSettings(settings: Manifest['settings']): void {
    writeManifest(this.path, { ...this.#existing(), settings });
  }

  /** Migrates a store of an older format first, all or nothing. */
  async open(redo: Redo): Promise<OpenTable> {
    const manifest = this.#existing();
    const opened = await this.#openGeneration(manifest, false);
    try {
      // A process killed during `replace` or a migration leaves one of the neighbours behind.
      for (const leftover of [manifest.generation - 1, manifest.generation + 1]) {
        await this.databases.destroy(this.#locationOf(leftover));
      }
      if (manifest.format > 1) {
        const replayed = await this.#replay(manifest, opened, redo);
        // Whatever format 2 wrote is valid in format 3.
        if (manifest.format < FORMAT) writeManifest(this.path, { ...manifest, format: FORMAT });
        return replayed;
      }
      if (this.databases.durable) {
        return { ...opened, table: await this.#migrate(manifest, opened.table) };
      }
      // The folder may hold files that a supplied database knows nothing of, so it stays as it is.
      await upgradeInPlace(opened.table);
      return opened;
    } catch (error) {
      await opened.table.close();
      throw error;
    }
  }

  /** Makes a store, which exists only once `fill` has succeeded. */
  create(settings: Manifest['settings'], encrypt: boolean, fill: Fill): Promise<Table> {
    if (listFolder(this.path).length > 0) this.setAside();
    return this.#addWithNewKey(1, encrypt, () => settings, fill);
  }

  /**
   * Builds the next generation, with a new key if the store is encrypted, and switches to it in
   * one step. The caller closes the old table, then calls `removeGeneration` with the old manifest.
   */
  async replace(fill: Fill): Promise<{ table: Table; old: Manifest }> {
    const old = this.#existing();
    // An older copy that was laid over the folder leaves later generations behind.
    await this.databases.destroy(this.#locationOf(old.generation + 1));
    const settings = (): Manifest['settings'] => this.#existing().settings;
    const table = await this.#addWithNewKey(
      old.generation + 1,
      old.keyId !== undefined,
      settings,
      fill,
    );
    return { table, old };
  }

  async removeGeneration({ generation, keyId }: Generation): Promise<void> {
    await this.databases.destroy(this.#locationOf(generation));
    if (keyId !== undefined) this.keys.remove(keyId);
  }

  /** Removes the store and its key. It must be closed. */
  async destroy(): Promise<void> {
    const manifest = this.#existing();
    removePath(join(this.path, MANIFEST_FILE));
    await this.removeGeneration(manifest);
    removePath(this.path);
  }

  /** Moves files that cannot be read out of the way, to `<folder>.aside-<n>`, and says where. */
  setAside(): string {
    let attempt = 1;
    while (isPresent(`${this.path}.aside-${attempt}`)) attempt++;
    renamePath(this.path, `${this.path}.aside-${attempt}`);
    return `${this.path}.aside-${attempt}`;
  }

  /** Keeps the key, which copies of the store share. */
  async #migrate({ generation, keyId }: Generation, old: Table): Promise<Table> {
    const settings = (): Manifest['settings'] => this.#existing().settings;
    const next = { generation: generation + 1, keyId };
    const table = await this.#addGeneration(next, settings, async (table) => {
      for await (const chunk of old.scan({})) await table.write(upgraded(chunk));
    });
    await old.close();
    // The store is whole without this, and the next opening tries again.
    await this.removeGeneration({ generation }).catch(() => undefined);
    return table;
  }

  /** Puts the journal in front of a table, after applying what an earlier process left in it. */
  async #replay(generation: Generation, opened: OpenTable, redo: Redo): Promise<OpenTable> {
    const location = this.#locationOf(generation.generation);
    if (!this.databases.ownsJournalAt(location)) return opened;
    const journal = new Journal(location, this.#cipherOf(generation));
    const table = new JournaledTable(opened.table, journal);
    if (journal.leftovers().length === 0) return { ...opened, table };
    const isWhole = await table.replay(redo);
    this.databases.flush(location);
    journal.dropLeftovers(isWhole);
    return { table, stoppedCleanly: opened.stoppedCleanly && isWhole };
  }

  async #addWithNewKey(
    generation: number,
    encrypt: boolean,
    settings: () => Manifest['settings'],
    fill: Fill,
  ): Promise<Table> {
    const keyId = encrypt ? this.keys.create().id : undefined;
    try {
      return await this.#addGeneration({ generation, keyId }, settings, fill);
    } catch (error) {
      if (keyId !== undefined) this.keys.remove(keyId);
      throw error;
    }
  }

  async #addGeneration(
    next: Generation,
    settings: () => Manifest['settings'],
    fill: Fill,
  ): Promise<Table> {
    let opened: OpenTable | undefined;
    try {
      opened = await this.#openGeneration(next, true);
      const startsInJournal = opened.table.prefersNoWrite;
      if (startsInJournal) opened = await this.#replay(next, opened, () => []);
      await fill(opened.table);
      if (!startsInJournal) {
        this.databases.flush(this.#locationOf(next.generation));
        opened = await this.#replay(next, opened, () => []);
      }
      writeManifest(this.path, { format: FORMAT, ...next, settings: settings() });
      return opened.table;
    } catch (error) {
      await opened?.table.close();
      await this.removeGeneration({ generation: next.generation });
      throw error;
    }
  }

  async #openGeneration(generation: Generation, isNew: boolean): Promise<OpenTable> {
    const location = this.#locationOf(generation.generation);
    return this.databases.open(location, isNew, this.#cipherOf(generation));
  }

  #cipherOf({ keyId }: Generation): Cipher | undefined {
    return keyId === undefined ? undefined : new Cipher(this.keys.read(keyId));
  }

  #existing(): Manifest {
    const manifest = this.manifest();
    if (!manifest) throw damaged(`${join(this.path, MANIFEST_FILE)} is missing`);
    return manifest;
  }

  #locationOf(generation: number): string {
    return join(this.path, `data-${generation}`);
  }
}
