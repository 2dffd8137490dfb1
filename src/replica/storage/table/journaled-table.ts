import { StorageError, toStorageError } from '../../storage-error.js';
import type { Journal } from './journal.js';
import { getThrough, Layer, scanThrough } from './overlay.js';
import type { Edit, Entry, Range, Redo, Table, TableSnapshot } from './table.js';

/** The number of the last commit that the table has. Sorts before every other key. */
const APPLIED_KEY = '!';

/** Commits go to the table once they take this much. Keeping more costs garbage collection. */
const APPLY_BYTES = 64 * 1024;

/** For a commit above this size, the trip costs less than the journal would. */
const LARGE_BYTES = 48 * 1024;

/** With this much waiting for the table, a write waits too. */
const MAX_WAITING_BYTES = 256 * 1024;

/** Each reader between two writes leaves a layer, and each read passes them all. */
const MAX_LAYERS = 16;

/**
 * Spares a write the trip to LevelDB's thread and back. A commit is appended to the journal and
 * kept in memory, and goes to the table in the background together with many others.
 */
export class JournaledTable implements Table {
  /** What the table may lack. Only `#top` still changes, so a reader can keep the others. */
  #layers: readonly Layer[] = [];
  #top: Layer | undefined;
  #derive: (() => readonly Edit[]) | undefined;
  #lastCommit: number;
  #waitingBytes = 0;
  /** Never rejects. */
  #applying: Promise<void> | undefined;
  /** A file may now end in half a record, so nothing more is written until the store reopens. */
  #failure: StorageError | undefined;

  constructor(
    private readonly table: Table,
    private readonly journal: Journal,
  ) {
    this.#lastCommit = Number(table.get(APPLIED_KEY) ?? 0);
  }

  /** Gives the table the commits that it lacks. Returns false if some had to be left out. */
  async replay(redo: Redo): Promise<boolean> {
    let isWhole = true;
    const briefs: string[] = [];
    const redoBriefs = (): void => {
      if (briefs.length > 0) this.#keep(redo(this, briefs.splice(0)));
    };
    for (const [number, content] of this.journal.commits()) {
      // Past a gap, which a power cut can leave, commits would make a state that never existed.
      if (number > this.#lastCommit + 1) isWhole = false;
      if (number !== this.#lastCommit + 1) continue;
      this.#lastCommit++;
      if (typeof content === 'string') briefs.push(content);
      else {
        redoBriefs();
        this.#keep(content);
      }
    }
    redoBriefs();
    if (this.#layers.length > 0) await this.#apply([]);
    return isWhole;
  }

  get(key: string): string | undefined {
    return getThrough(this.#layers, this.table, key);
  }

  scan(range: Range): AsyncIterable<Entry[]> {
    return scanThrough(this.#layersForReader(), this.table, withoutOwnKey(range));
  }

  snapshot(): TableSnapshot {
    const table = this.table.snapshot();
    const kept = this.#layersForReader();
    // After a close, every read must reach the table, which refuses it.
    const layers = (): readonly Layer[] => (this.#failure?.kind === 'closed' ? [] : kept);
    return {
      get: (key) => getThrough(layers(), table, key),
      scan: (range) => scanThrough(layers(), table, withoutOwnKey(range)),
      close: () => table.close(),
    };
  }

  async write(edits: readonly Edit[]): Promise<void> {
    this.settle();
    const isLarge = isLargerThan(LARGE_BYTES, edits);
    while (this.#applying && (isLarge || this.#waitingBytes >= MAX_WAITING_BYTES)) {
      await this.#applying;
    }
    if (isLarge) await this.#startApplying(edits);
    else if (!this.#failure) this.#append(edits, edits);
    if (this.#failure) throw this.#failure;
  }

  append(edits: readonly Edit[], brief: string, derive: () => readonly Edit[]): boolean {
    if (brief.length > LARGE_BYTES || this.#failure) return false;
    this.#append(edits, brief);
    if (this.#failure as StorageError | undefined) return false;
    this.#derive = derive;
    return true;
  }

  backlog(): Promise<void> | undefined {
    return this.#waitingBytes >= MAX_WAITING_BYTES ? this.#applying : undefined;
  }

  settle(): void {
    const derive = this.#derive;
    this.#derive = undefined;
    if (derive) this.#keep(derive());
  }

  /** Leaves no journal behind, unless the table cannot take its commits or prefers not to. */
  async close(): Promise<void> {
    try {
      this.journal.closeFile();
      while (this.#applying) await this.#applying;
      if (!this.table.prefersNoWrite) await this.#startApplying();
      if (this.#layers.length === 0) this.journal.removeThrough(Infinity);
    } finally {
      this.#failure = new StorageError('closed', 'The store is closed.');
      await this.table.close();
    }
  }

  #append(edits: readonly Edit[], content: readonly Edit[] | string): void {
    // Before this commit, whose `derive` is not ready until `append` has returned.
    if (this.#waitingBytes >= APPLY_BYTES) void this.#startApplying();
    try {
      this.#waitingBytes += this.journal.append(this.#lastCommit + 1, content);
    } catch (error) {
      this.#failure = toStorageError(error);
      return;
    }
    this.#lastCommit++;
    this.#keep(edits);
  }

  #keep(edits: readonly Edit[]): void {
    if (!this.#top) this.#layers = [...this.#layers, (this.#top = new Layer())];
    this.#top.add(edits);
  }

  /** Also has them applied, so that later readers find no layer to merge. */
  #layersForReader(): readonly Layer[] {
    this.settle();
    this.#top = undefined;
    if (!this.table.prefersNoWrite || this.#layers.length > MAX_LAYERS) void this.#startApplying();
    return this.#layers;
  }

  #startApplying(commit: readonly Edit[] = []): Promise<void> | undefined {
    if (this.#applying || this.#failure || this.#layers.length + commit.length === 0) return;
    return (this.#applying = this.#apply(commit)
      .catch((error) => void (this.#failure = toStorageError(error)))
      .finally(() => (this.#applying = undefined)));
  }

  /** One atomic write of all layers, and of the edits of a commit that skips the journal. */
  async #apply(commit: readonly Edit[]): Promise<void> {
    this.settle();
    const layers = this.#layers;
    const through = commit.length > 0 ? ++this.#lastCommit : this.#lastCommit;
    this.#top = undefined;
    this.#waitingBytes = 0;
    const edits: Edit[] = [[APPLIED_KEY, String(through)]];
    for (const layer of layers) layer.copyTo(edits);
    for (const edit of commit) edits.push(edit);
    await this.table.write(edits);
    this.#layers = this.#layers.slice(layers.length);
    this.journal.removeThrough(through);
  }
}

function withoutOwnKey(range: Range): Range {
  return (range.gt ?? range.gte) ? range : { gt: APPLIED_KEY, ...(range.lt && { lt: range.lt }) };
}

function isLargerThan(limit: number, edits: readonly Edit[]): boolean {
  let size = 0;
  return edits.some(([key, text]) => (size += key.length + (text?.length ?? 0)) > limit);
}
