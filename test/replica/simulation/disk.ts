import { StorageError } from '../../../src/replica/storage-error.js';

/** A store's folder in memory, which can be copied and put back as files can. */
export class Disk {
  path = 'the disk';
  databases = { durable: true };
  entries = new Map();
  /** The edits since the store was last opened, as in LevelDB's newest log. */
  log = [];
  stoppedCleanly = true;

  /** `committed` is called after each write to the table that is in use. */
  constructor(private readonly committed) {}

  async create(_settings, _encrypt, fill) {
    return (await this.replace(fill)).table;
  }

  async open() {
    this.log = [];
    return { table: new MapTable(this.entries, this), stoppedCleanly: this.stoppedCleanly };
  }

  async replace(fill) {
    const table = new MapTable(new Map(), this);
    await fill(table);
    this.entries = table.entries;
    this.log = [];
    return { table, old: {} };
  }

  async removeGeneration() {}

  wrote(table, edits) {
    if (table.entries !== this.entries) return;
    this.log.push(...edits);
    this.committed(table);
  }
}

export function applyEdits(entries, edits) {
  for (const [key, text] of edits) {
    if (text === undefined) entries.delete(key);
    else entries.set(key, text);
  }
  return entries;
}

class MapTable {
  closed = false;

  /** A snapshot has the table that it was taken from as its `origin`. */
  constructor(
    readonly entries,
    private readonly disk,
    private readonly origin = undefined,
  ) {}

  get(key) {
    this.#checkOpen();
    return this.entries.get(key);
  }

  async *scan({ gt, gte = '', lt = '\x7f' }) {
    this.#checkOpen();
    const chunk = [];
    for (const entry of this.entries) {
      if (entry[0] < lt && (gt === undefined ? entry[0] >= gte : entry[0] > gt)) chunk.push(entry);
    }
    yield chunk.sort(([a], [b]) => (a < b ? -1 : 1));
  }

  async write(edits) {
    this.#checkOpen();
    applyEdits(this.entries, edits);
    this.disk.wrote(this, edits);
  }

  snapshot() {
    return new MapTable(new Map(this.entries), undefined, this);
  }

  async close() {
    this.closed = true;
  }

  #checkOpen() {
    if (this.closed || this.origin?.closed)
      throw new StorageError('closed', 'The table is closed.');
  }
}
