import * as v from 'valibot';
import { decodeText } from '../../../base/decode-text.js';
import { readFileIfPresent, writeFileAtomic } from '../../../base/files.js';
import { RelationalError } from '../storage/relational-error.js';

/** Names a database on a device. */
export interface DatabaseId {
  readonly bundleName: string;
  /** The path that the app sees. For a database in memory, its name. */
  readonly path: string;
}

const ENTRY = v.object({
  bundleName: v.string(),
  path: v.string(),
  securityLevel: v.number(),
  /** `managed`: the device made the key and keeps it. `custom`: the app brings the key. */
  encryption: v.picklist(['none', 'managed', 'custom']),
  /** The managed key. Two while it is being changed, so that a crash loses neither. */
  keyIds: v.array(v.string()),
});

/** What a device remembers about a database file. */
export type CatalogEntry = Readonly<v.InferOutput<typeof ENTRY>>;
export type Encryption = CatalogEntry['encryption'];

const FORMAT = 1;

export function keyOf({ bundleName, path }: DatabaseId): string {
  return JSON.stringify([bundleName, path]);
}

/** The list of a device's databases, kept in one JSON file. */
export class Catalog {
  readonly #entries = new Map<string, CatalogEntry>();

  constructor(private readonly file: string) {
    for (const entry of read(file)) this.#entries.set(keyOf(entry), entry);
  }

  get entries(): CatalogEntry[] {
    return [...this.#entries.values()];
  }

  get(id: DatabaseId): CatalogEntry | undefined {
    return this.#entries.get(keyOf(id));
  }

  set({ bundleName, path, securityLevel, encryption, keyIds }: CatalogEntry): void {
    const entry = { bundleName, path, securityLevel, encryption, keyIds };
    if (JSON.stringify(entry) === JSON.stringify(this.get(entry))) return;
    this.#entries.set(keyOf(entry), entry);
    this.#save();
  }

  delete(id: DatabaseId): void {
    if (this.#entries.delete(keyOf(id))) this.#save();
  }

  #save(): void {
    const content = { format: FORMAT, databases: this.entries };
    writeFileAtomic(this.file, `${JSON.stringify(content, undefined, 2)}\n`);
  }
}

function read(file: string): CatalogEntry[] {
  const bytes = readFileIfPresent(file);
  if (!bytes) return [];
  let content: unknown;
  try {
    content = JSON.parse(decodeText(bytes, file));
  } catch {
    // Reported below, with every other kind of damage.
  }
  if (v.is(v.object({ format: v.number() }), content) && content.format > FORMAT) {
    const message = `${file} has format version ${content.format}. Upgrade arkdata-emulator to open it.`;
    throw new RelationalError('other', message);
  }
  if (v.is(v.object({ databases: v.array(ENTRY) }), content)) return content.databases;
  throw new RelationalError(
    'other',
    `${file} is damaged. Put back a copy. Without the file, only databases that are not encrypted open.`,
  );
}
