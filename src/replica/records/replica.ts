import type { CallSite } from '../../base/call-site.js';
import { toError } from '../../base/errors.js';
import { Signal } from '../../base/signal.js';
import { type BackupFile, readBackup, writeBackup } from '../storage/backup-file.js';
import type { StoreFolder } from '../storage/folder/store-folder.js';
import type { StoreSchema } from '../schema/schema.js';
import { toStorageError } from '../storage-error.js';
import type { Entry } from '../storage/table/table.js';
import type { Change, ChangeSet, Mutation, Owner, Value, Vector, Writer } from '../types.js';
import { StampClock } from './clock.js';
import type { Digests } from './digest.js';
import type { Draft } from './draft.js';
import { LocalCommit } from './local-commit.js';
import { checkedWrite, stageWrite } from './local-write.js';
import type { Page } from './page.js';
import { type MergeResult, type MergeTerms, stageMerge } from './remote-write.js';
import { type Creation, ReplicaCore } from './replica-core.js';
import { ReplicaSnapshot } from './replica-snapshot.js';
import { ReplicaState } from './replica-state.js';
import { TableView } from './table-view.js';
import { applySchema, eraseRecordsOf } from './upkeep.js';
import { type Write, WriteQueue } from './write-queue.js';

/** All that a replica held at one moment, versions included. */
export type ReplicaImage = readonly Entry[][];

export interface MergeOptions extends MergeTerms {
  /** The completion and the point are void unless `epoch` still has this value. */
  readonly epoch?: number;
}

/**
 * One copy of a store. Operations take effect in call order, and a write is acknowledged once
 * the database has it. Keys are non-empty, and neither keys nor strings hold NUL. Failures are
 * `StorageError`s. Listeners of the signals must not throw.
 */
export class Replica {
  readonly changed = new Signal<ChangeSet>();
  readonly wrote = new Signal<LocalCommit>();
  /** The database was swapped, by a restore or a new key, which ends every open snapshot. */
  readonly replaced = new Signal();
  readonly #core: ReplicaCore;
  readonly #queue = new WriteQueue((writes) => this.#commit(writes));
  #epoch = 0;
  #withdrawals = 0;
  #schemaChanges = 0;

  private constructor(
    core: ReplicaCore,
    private readonly clock: StampClock,
  ) {
    this.#core = core;
    this.stamp();
  }

  static async create(
    folder: StoreFolder,
    owner: Owner,
    creation: Creation,
    clock = new StampClock(),
  ): Promise<Replica> {
    return new Replica(await ReplicaCore.create(folder, owner, creation).catch(rethrow), clock);
  }

  static async open(folder: StoreFolder, owner: Owner, clock = new StampClock()): Promise<Replica> {
    return new Replica(await ReplicaCore.open(folder, owner).catch(rethrow), clock);
  }

  /**
   * Makes one write that all of `replicas` hold, as if it had synced already. `writer` is no
   * replica's own, and must always be used with the same replicas, which are otherwise idle.
   */
  static async writeToAll(
    replicas: readonly Replica[],
    writer: Writer,
    rows: readonly Mutation[],
  ): Promise<void> {
    const stamp = Math.max(...replicas.map((each) => each.stamp()));
    for (const replica of replicas) {
      await replica.#alone(() => {
        const draft = replica.#core.draft();
        const write = checkedWrite(rows, replica.schema);
        stageWrite(draft, write, stamp, draft.state.placeOf({ ...writer, imported: true }));
        return replica.#core.commit(draft);
      });
    }
  }

  get schema(): StoreSchema | undefined {
    return this.#core.state.schema;
  }

  /** The devices whose writes this replica has heard of, itself included; some may repeat. */
  get owners(): Owner[] {
    return this.#core.state.writers.map(({ owner }) => owner);
  }

  /** Changes whenever records vanish without being replaced, which voids a transfer under way. */
  get epoch(): number {
    return this.#epoch;
  }

  /** Changes whenever a record may have vanished, which the cursor may still claim. */
  get erasures(): number {
    return this.#epoch + this.#withdrawals;
  }

  /** Whether its files came from different times, so that it opened in a state it never had. */
  get mixed(): boolean {
    return this.#core.mixed;
  }

  /** Equal in replicas that hold the same writes. */
  get digest(): number {
    return this.#core.state.digest;
  }

  digests(): Digests {
    return this.#core.state.digestsById();
  }

  /** The stamp for a write made now. Other replicas with the same clock give later ones from now on. */
  stamp(): number {
    return this.clock.after(this.#core.state.clock);
  }

  /** How far the transfer of that name had got when it was cut. */
  resumePoint(name: string): Vector | undefined {
    return this.#core.state.resume?.[name];
  }

  /** The sync cursor; with `ownerUuid`, only its part for that device's writes. */
  vector(ownerUuid?: string): Vector {
    return this.#core.state.vector(ownerUuid);
  }

  /** The cursor that a peer needs in order to lack none of the records here. */
  reach(ownerUuid?: string): Vector {
    return this.#core.state.reach(ownerUuid);
  }

  /** Answers or throws at once when nothing is queued, as most reads find it. */
  get(key: string): Value | undefined | Promise<Value | undefined> {
    if (this.#queue.idle && this.#core.readable) return this.#view().get(key);
    return this.read((view) => view.get(key));
  }

  /** Later operations wait until `read` is done, so the view holds still. */
  read<T>(read: (view: TableView) => T | Promise<T>): Promise<T> {
    return this.#queue.run(async () => {
      if (!this.#core.readable) await this.#core.recover();
      return read(this.#view());
    });
  }

  /** The caller closes it. */
  snapshot(): Promise<ReplicaSnapshot> {
    return this.read(() => new ReplicaSnapshot(this.#core.table.snapshot(), this.#core.state));
  }

  /** All or nothing; of a repeated key the last mutation counts. */
  write(mutations: readonly Mutation[], site?: CallSite): Promise<void> {
    if (this.#schemaChanges > 0) return this.update(() => mutations, site).then(() => undefined);
    try {
      // Checked now, because the writes that share a commit also fail together.
      return this.#queue.write({ mutations: checkedWrite(mutations, this.schema), site });
    } catch (error) {
      return Promise.reject(toError(error));
    }
  }

  /** Writes what `decide` returns, with nothing able to come between its reads and the write. */
  update(
    decide: (view: TableView) => readonly Mutation[] | Promise<readonly Mutation[]>,
    site?: CallSite,
  ): Promise<readonly Change[]> {
    return this.#alone(async () => {
      const mutations = checkedWrite(await decide(this.#view()), this.schema);
      const sets: ChangeSet[] = [];
      await this.#commit([{ mutations, site }], sets);
      return sets[0]?.changes ?? [];
    });
  }

  merge(page: Page, options: MergeOptions = {}): Promise<MergeResult> {
    return this.#alone(async () => {
      const draft = this.#core.draft();
      const isCurrent = options.epoch === undefined || options.epoch === this.#epoch;
      const result = stageMerge(draft, page, isCurrent ? options : { filter: options.filter });
      if (result.withdrew) this.#withdrawals++;
      this.clock.after(draft.state.clock);
      await this.#core.commit(draft);
      if (result.changes.length > 0)
        this.changed.emit({ origin: 'remote', changes: result.changes });
      return result;
    });
  }

  /** Becomes a new writer if a peer's `cursor` claims more of this one than it has written. */
  async heardOf(cursor: Vector): Promise<void> {
    const claimed = ({ state }: Pick<Draft, 'state'>): number =>
      cursor[state.writerAt(state.self).id] ?? 0;
    if (claimed(this.#core) <= this.#core.state.counterOf(this.#core.state.self)) return;
    await this.#alone(() => {
      const draft = this.#core.draft();
      draft.state.noticeRollback(draft.state.self, claimed(draft));
      return this.#core.commit(draft);
    });
  }

  /** Fits every value to `schema` and rebuilds the index, or changes nothing. */
  setSchema(schema: StoreSchema): Promise<void> {
    this.#schemaChanges++;
    return this.#alone(async () => {
      const draft = this.#core.draft();
      await this.#core.commitWhole(draft, await applySchema(draft, schema));
    }).finally(() => this.#schemaChanges--);
  }

  /** Erases what another device wrote last, with no tombstones; the next sync brings it back. */
  eraseRecordsOf(ownerUuid: string): Promise<void> {
    return this.#alone(async () => {
      const draft = this.#core.draft();
      await eraseRecordsOf(draft, ownerUuid);
      await this.#core.commit(draft);
      this.#epoch++;
    });
  }

  /** Replaces the file only once the new one is whole. */
  backup(file: BackupFile): Promise<void> {
    return this.read(async () => {
      const { folder, table } = this.#core;
      const encrypt = folder.manifest()?.keyId !== undefined;
      await writeBackup(file, table.scan({}), folder.keys, encrypt);
    }).catch(rethrow);
  }

  /** Replaces all content, all or nothing, and announces no changes. The schema stays. */
  restore(file: BackupFile): Promise<void> {
    return this.#startAgainFrom(readBackup(file, this.#core.folder.keys));
  }

  /** Like `backup`, but into memory, and not encrypted. */
  image(): Promise<ReplicaImage> {
    return this.read(async () => {
      const chunks: Entry[][] = [];
      for await (const chunk of this.#core.table.scan({})) chunks.push(chunk);
      return chunks;
    });
  }

  /** Like `restore`. Without an image, the replica becomes as empty as a new one. */
  restoreImage(image: ReplicaImage = [ReplicaState.blankEntries()]): Promise<void> {
    return this.#startAgainFrom(image);
  }

  /** Encrypts an encrypted store anew under a new key, all or nothing. */
  rekey(): Promise<void> {
    return this.#alone(async () => {
      await this.#core.replace(this.#core.table.scan({}), false).catch(rethrow);
      this.replaced.emit();
    });
  }

  /** Finishes what is queued first. Ends every snapshot. */
  close(): Promise<void> {
    return this.#queue.run(() => this.#core.close());
  }

  #startAgainFrom(chunks: Iterable<Entry[]>): Promise<void> {
    return this.#alone(async () => {
      await this.#core.replace(chunks, true).catch(rethrow);
      this.#epoch++;
      this.replaced.emit();
    });
  }

  #view(): TableView {
    return new TableView(this.#core.table, this.#core.state);
  }

  #alone<T>(work: () => T | Promise<T>): Promise<T> {
    return this.#queue.run(() => this.#core.recover()?.then(work) ?? work());
  }

  /** Adds to `sets` what each write changes. Undefined if it is done already. */
  #commit(writes: readonly Write[], sets: ChangeSet[] = []): Promise<void> | undefined {
    const recovery = this.#core.recover();
    if (recovery) return recovery.then(() => this.#commit(writes, sets));
    const draft = this.#core.draft();
    for (const { mutations, site } of writes) {
      const stamp = this.clock.after(draft.state.clock);
      const changes = stageWrite(draft, mutations, stamp);
      if (changes.length > 0)
        sets.push({ origin: 'local', changes, made: site && { stamp, site } });
    }
    if (sets.length === 0) return;
    const announce = (): undefined => {
      this.wrote.emit(new LocalCommit(draft));
      for (const set of sets) this.changed.emit(set);
    };
    return this.#core.commit(draft, true)?.then(announce) ?? announce();
  }
}

function rethrow(error: unknown): never {
  throw toStorageError(error);
}
