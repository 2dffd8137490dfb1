export type Entry = [key: string, text: string];

export interface Range {
  readonly gt?: string;
  readonly gte?: string;
  readonly lt?: string;
}

/** Texts by key; undefined deletes. */
export type Edit = readonly [key: string, text: string | undefined];

export interface TableReader {
  get(key: string): string | undefined;
  /** In key order, in chunks of bounded size. */
  scan(range: Range): AsyncIterable<Entry[]>;
}

export interface TableSnapshot extends TableReader {
  close(): Promise<void>;
}

/**
 * An ordered map of texts that notices damage. Texts, not bytes, because they cross from LevelDB
 * into JavaScript faster. Every failure is a `StorageError`.
 */
export interface Table extends TableReader {
  /** All or nothing. */
  write(edits: readonly Edit[]): Promise<void>;
  /**
   * Only a table with a journal has this. Like `write`, but done at once, and the journal gets
   * nothing but `brief`. `derive` gives the entries that follow from the appended edits so far,
   * and is called when the table needs them. False, with nothing done, if it has to be a `write`.
   */
  append?(edits: readonly Edit[], brief: string, derive: () => readonly Edit[]): boolean;
  /** True while the first write would have to make the database, so that a journal is cheaper. */
  readonly prefersNoWrite?: boolean;
  /** Defined while so much waits for the database that an append should wait too. */
  backlog?(): Promise<void> | undefined;
  /** Takes in what `derive` gives, so that `get` finds it. */
  settle?(): void;
  /** Not to be called during a write. */
  snapshot(): TableSnapshot;
  close(): Promise<void>;
}

/** Gives all the edits that a run of appends made to `table`, from their briefs. */
export type Redo = (table: TableReader, briefs: readonly string[]) => readonly Edit[];

const CHUNK_ENTRIES = 2000;
export const CHUNK_BYTES = 256 * 1024;

interface ChunkSource<T> {
  nextv(size: number): Promise<T[]>;
  close(): Promise<void>;
}

/** Drains a Level iterator, reading each chunk while the caller works on the one before. */
export async function* chunksOf<T>(iterator: ChunkSource<T>): AsyncGenerator<T[]> {
  // Small at first, for the reader who wants only a few entries.
  let next = iterator.nextv(100);
  try {
    for (let chunk = await next; chunk.length > 0; chunk = await next) {
      next = iterator.nextv(CHUNK_ENTRIES);
      next.catch(() => undefined);
      yield chunk;
    }
  } finally {
    await iterator.close();
  }
}
