import { existsSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { listFolder } from '../../base/files.js';
import { Cipher } from '../cipher.js';
import type { KeyFolder } from '../key-folder.js';
import { damaged } from '../storage-error.js';
import { PlainTable } from '../table/plain-table.js';
import { SealedTable } from '../table/sealed-table.js';
import type { Table } from '../table/table.js';
import type { Databases } from './databases.js';
import { type Manifest, MANIFEST_FILE, readManifest, writeManifest } from './manifest.js';

export interface OpenTable {
  readonly table: Table;
  readonly stoppedCleanly: boolean;
}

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
    return existsSync(join(this.path, MANIFEST_FILE));
  }

  saveSettings(settings: Manifest['settings']): void {
    writeManifest(this.path, { ...this.#existing(), settings });
  }

  async open(): Promise<OpenTable> {
    const manifest = this.#existing();
    const opened = await this.#openGeneration(manifest, false);
    // A process killed during `replace` leaves one of the neighbours behind.
    for (const leftover of [manifest.generation - 1, manifest.generation + 1]) {
      await this.databases.destroy(this.#locationOf(leftover));
    }
    return opened;
  }

  /** Makes a store, which exists only once `fill` has succeeded. */
  create(
    settings: Manifest['settings'],
    encrypt: boolean,
    fill: (table: Table) => Promise<void>,
  ): Promise<Table> {
    if (listFolder(this.path).length > 0) this.setAside();
    return this.#addGeneration(1, encrypt, () => settings, fill);
  }

  /**
   * Builds the next generation, with a new key if the store is encrypted, and switches to it in
   * one step. The caller closes the old table, then calls `removeGeneration` with the old manifest.
   */
  async replace(fill: (table: Table) => Promise<void>): Promise<{ table: Table; old: Manifest }> {
    const old = this.#existing();
    const settings = (): Manifest['settings'] => this.#existing().settings;
    const table = await this.#addGeneration(
      old.generation + 1,
      old.keyId !== undefined,
      settings,
      fill,
    );
    return { table, old };
  }

  async removeGeneration({ generation, keyId }: Omit<Manifest, 'settings'>): Promise<void> {
    await this.databases.destroy(this.#locationOf(generation));
    if (keyId !== undefined) this.keys.remove(keyId);
  }

  /** Removes the store and its key. It must be closed. */
  async destroy(): Promise<void> {
    const manifest = this.#existing();
    rmSync(join(this.path, MANIFEST_FILE));
    await this.removeGeneration(manifest);
    rmSync(this.path, { recursive: true, force: true });
  }

  /** Moves files that cannot be read out of the way, to `<folder>.aside-<n>`, and says where. */
  setAside(): string {
    let attempt = 1;
    while (existsSync(`${this.path}.aside-${attempt}`)) attempt++;
    renameSync(this.path, `${this.path}.aside-${attempt}`);
    return `${this.path}.aside-${attempt}`;
  }

  async #addGeneration(
    generation: number,
    encrypt: boolean,
    settings: () => Manifest['settings'],
    fill: (table: Table) => Promise<void>,
  ): Promise<Table> {
    const next = { generation, keyId: encrypt ? this.keys.create().id : undefined };
    let table: Table | undefined;
    try {
      ({ table } = await this.#openGeneration(next, true));
      await fill(table);
      this.databases.flush(this.#locationOf(generation));
      writeManifest(this.path, { ...next, settings: settings() });
      return table;
    } catch (error) {
      await table?.close();
      await this.removeGeneration(next);
      throw error;
    }
  }

  async #openGeneration(
    { generation, keyId }: Omit<Manifest, 'settings'>,
    isNew: boolean,
  ): Promise<OpenTable> {
    const cipher = keyId === undefined ? undefined : new Cipher(this.keys.read(keyId));
    const { db, stoppedCleanly } = await this.databases.open(this.#locationOf(generation), isNew);
    try {
      return {
        table: cipher ? await SealedTable.open(db, cipher) : new PlainTable(db),
        stoppedCleanly,
      };
    } catch (error) {
      await db.close();
      throw error;
    }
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
