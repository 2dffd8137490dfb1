import { realRandom } from '../../base/random.js';
import type { SchemaDefinition } from '../schema/definition.js';
import { StoreSchema } from '../schema/schema.js';
import { damaged } from '../storage-error.js';
import type { Edit, Entry, TableReader } from '../storage/table/table.js';
import type { Owner, Vector, Writer } from '../types.js';
import type { Bucket, ChangeIndexDraft } from './change-index.js';
import type { Digests } from './digest.js';
import { PROGRESS_KEY, SCHEMA_KEY, WRITERS_KEY } from './keyspace.js';

interface Progress {
  readonly self: number;
  readonly clock: number;
  readonly cursor: number[];
  readonly held: number[];
  readonly digests?: number[];
  /** Format 2 had only the sum of the digests, and format 1 not even that. */
  readonly digest?: number;
  readonly resume?: ResumePoints;
  readonly hasTombstones?: boolean;
}

/** By the name of a transfer that has not finished: how far its sender had got, for each writer. */
export type ResumePoints = Readonly<Record<string, Vector>>;

/** What a replica knows besides its records. A commit changes a copy, which then takes over. */
export class ReplicaState {
  /** Records name a writer by its place here, so the list only grows. */
  writers: readonly Writer[] = [];
  /** The writer under which this replica writes. */
  self = -1;
  /** The highest stamp seen. */
  clock = 0;
  /** By writer: the replica holds each write up to this counter, or one that beats it. */
  cursor: number[] = [];
  /** By writer: the highest counter received. Above the cursor after a filtered or cut transfer. */
  held: number[] = [];
  /** By writer: sums up its records; see `digest.ts`. */
  digests: number[] = [];
  /** False if an earlier format wrote the table, so that `digests` has at most their sum. */
  isCounted = true;
  resume: ResumePoints | undefined;
  /** False until the first deletion, which spares the write of a new key a second read. */
  hasTombstones = false;
  schema: StoreSchema | undefined;
  /** An entry of the change index as the last commit left it, to save the next one a read. */
  latestBucket: Bucket | undefined;
  random = realRandom;

  /** Undefined for an empty table. */
  static read(table: TableReader): ReplicaState | undefined {
    const [progress, writers, schema] = [PROGRESS_KEY, WRITERS_KEY, SCHEMA_KEY].map((key) =>
      table.get(key),
    );
    if (!progress || !writers) return undefined;
    const state = new ReplicaState();
    const { digests, digest, hasTombstones = true } = state.resumeFrom(progress);
    state.digests = digests ?? (digest === undefined ? [] : [digest]);
    state.isCounted = digests !== undefined;
    state.hasTombstones = hasTombstones;
    state.writers = JSON.parse(writers) as Writer[];
    if (state.writers.length !== state.cursor.length) {
      throw damaged(
        "The store's files come from different times, as when one copy is laid over another",
      );
    }
    if (schema) state.schema = new StoreSchema(JSON.parse(schema) as SchemaDefinition);
    return state;
  }

  /** The table of a replica that has no records and knows no writer. */
  static blankEntries(): Entry[] {
    return [
      [PROGRESS_KEY, new ReplicaState().progress()],
      [WRITERS_KEY, '[]'],
    ];
  }

  copy(): ReplicaState {
    const copy = new ReplicaState();
    copy.writers = this.writers;
    copy.self = this.self;
    copy.clock = this.clock;
    copy.cursor = this.cursor.slice();
    copy.held = this.held.slice();
    copy.digests = this.digests.slice();
    copy.resume = this.resume;
    copy.hasTombstones = this.hasTombstones;
    copy.schema = this.schema;
    copy.random = this.random;
    return copy;
  }

  /** Equal in replicas that hold the same writes. */
  get digest(): number {
    return this.digests.reduce((sum, digest) => (sum + digest) >>> 0, 0);
  }

  addToDigest(place: number, hash: number): void {
    this.digests[place] = ((this.digests[place] ?? 0) + hash) | 0;
  }

  /** The text of the entry `p`. */
  progress(): string {
    const { self, clock, cursor, held, digests, resume, hasTombstones } = this;
    const progress: Progress = { self, clock, cursor, held, digests, resume, hasTombstones };
    return JSON.stringify(progress);
  }

  /** Takes from such a text all that does not follow from the records. */
  resumeFrom(text: string): Progress {
    const progress = JSON.parse(text) as Progress;
    const { self, clock, cursor, held, resume } = progress;
    Object.assign(this, { self, clock, cursor, held, resume });
    return progress;
  }

  /** Adds what it takes to turn the stored `before`, and its change index, into this. */
  addEditsTo(edits: Edit[], before: ReplicaState, index?: ChangeIndexDraft): void {
    const { writers, schema } = this;
    index?.addEditsTo(edits);
    this.latestBucket = index?.latest;
    edits.push([PROGRESS_KEY, this.progress()]);
    if (writers !== before.writers) edits.push([WRITERS_KEY, JSON.stringify(writers)]);
    if (schema !== before.schema)
      edits.push([SCHEMA_KEY, schema && JSON.stringify(schema.definition)]);
  }

  /** Continues under a new id, wherever the old one's next counters may have been used already. */
  becomeNewWriter(owner: Owner): void {
    this.random = owner.random ?? this.random;
    this.self = this.placeOf({
      id: this.random.uuid(),
      owner: { uuid: owner.uuid, name: owner.name },
    });
  }

  /** Continues under a new id if a peer knows a write of this writer's that it has not made. */
  noticeRollback(writer: number, counter: number): void {
    if (writer === this.self && counter > this.counterOf(writer)) {
      this.becomeNewWriter(this.writerAt(writer).owner);
    }
  }

  /** Adds the writer if it is new. */
  placeOf(writer: Writer): number {
    const place = this.writers.findIndex(({ id }) => id === writer.id);
    if (place !== -1) return place;
    this.writers = [...this.writers, writer];
    this.held.push(0);
    this.addToDigest(this.cursor.length, 0);
    return this.cursor.push(0) - 1;
  }

  writerAt(place: number): Writer {
    const writer = this.writers[place];
    if (!writer) throw damaged(`A record names writer ${place}, which the store does not know`);
    return writer;
  }

  counterOf(place: number): number {
    return this.cursor[place] ?? 0;
  }

  /** No record of the writer has a higher counter. */
  reachOf(place: number): number {
    return Math.max(this.counterOf(place), this.held[place] ?? 0);
  }

  /** The cursor by writer id; with `ownerUuid`, only for the writers on that device. */
  vector(ownerUuid?: string): Vector {
    return this.#byWriterId(ownerUuid, (place) => this.counterOf(place));
  }

  /** Like `vector`, but up to the newest record held: a peer whose cursor is there lacks nothing. */
  reach(ownerUuid?: string): Vector {
    return this.#byWriterId(ownerUuid, (place) => this.reachOf(place));
  }

  /** Like `reach`, but gives each writer's digest. */
  digestsById(ownerUuid?: string): Digests {
    return this.#byWriterId(
      ownerUuid,
      (place) => this.reachOf(place),
      (place) => this.digests[place] ?? 0,
    );
  }

  #byWriterId(
    ownerUuid: string | undefined,
    counterAt: (place: number) => number,
    valueAt = counterAt,
  ): Vector {
    const vector: Record<string, number> = {};
    this.writers.forEach(({ id, owner }, place) => {
      const isWanted = ownerUuid === undefined || owner.uuid === ownerUuid;
      if (isWanted && counterAt(place) > 0) vector[id] = valueAt(place);
    });
    return vector;
  }
}
