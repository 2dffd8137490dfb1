import type { StoreFolder } from '../storage/folder/store-folder.js';
import { sameSchema } from '../schema/compatibility.js';
import type { StoreSchema } from '../schema/schema.js';
import { damaged, StorageError, toStorageError } from '../storage-error.js';
import type { Edit, Entry, Table } from '../storage/table/table.js';
import type { Owner } from '../types.js';
import { audit } from './audit.js';
import { briefOf, redo } from './brief.js';
import { ChangeIndexDraft } from './change-index.js';
import { Draft } from './draft.js';
import { KeyFilter } from './key-filter.js';
import { ReplicaState } from './replica-state.js';
import { applySchema } from './upkeep.js';

/** No journal takes a larger commit, so its brief is not worth making. */
const MAX_BRIEF_SIZE = 128 * 1024;

/** What a new store starts with. */
export interface Creation {
  /** Kept in the manifest for the upper layers. */
  readonly settings: Readonly<Record<string, unknown>>;
  readonly encrypt: boolean;
  readonly schema?: StoreSchema;
}

/** A replica's open table and the state that matches it, through failures and replacements. */
export class ReplicaCore {
  /** After a failed write LevelDB's log may end in half a record, so it must be reopened first. */
  #health: 'sound' | 'read-only' | 'shut' | 'closed' = 'sound';

  /** The change index of the commits that were appended since the table last asked for it. */
  #index: ChangeIndexDraft | undefined;

  #keys: KeyFilter | undefined;

  private constructor(
    readonly folder: StoreFolder,
    readonly owner: Owner,
    public table: Table,
    public state: ReplicaState,
    /** Whether the files turned out to come from different times. */
    readonly mixed = false,
  ) {
    state.random = owner.random ?? state.random;
  }

  static async create(
    folder: StoreFolder,
    owner: Owner,
    { settings, encrypt, schema }: Creation,
  ): Promise<ReplicaCore> {
    let state = new ReplicaState();
    const table = await folder.create(settings, encrypt, async (table) => {
      state = await startNewLife(table, state, owner, schema);
    });
    const core = new ReplicaCore(folder, owner, table, state);
    if (folder.databases.durable) core.#keys = new KeyFilter();
    return core;
  }

  static async open(folder: StoreFolder, owner: Owner): Promise<ReplicaCore> {
    const { table, stoppedCleanly } = await folder.open(redo);
    try {
      const stored = ReplicaState.read(table);
      if (!stored && folder.databases.durable)
        throw damaged(`${folder.path} has lost its counters`);
      // Peers may have writes that a power cut lost or a copy lacks. No counter may be used twice.
      const canContinue = stoppedCleanly && stored?.writerAt(stored.self).owner.uuid === owner.uuid;
      const isCounted = !stored || (stoppedCleanly && stored.isCounted);
      const found = isCounted
        ? { state: stored ?? new ReplicaState(), mixed: false }
        : await audit(table, stored);
      const state = canContinue
        ? found.state
        : await startNewLife(table, found.state, owner, stored?.schema);
      return new ReplicaCore(folder, owner, table, state, found.mixed);
    } catch (error) {
      await table.close();
      throw error;
    }
  }

  get readable(): boolean {
    return this.#health === 'sound' || this.#health === 'read-only';
  }

  /** Undefined when the table can be written; otherwise the wait, or the attempt to make it so. */
  recover(): Promise<void> | undefined {
    return this.#health === 'sound' ? this.table.backlog?.() : this.#reopen();
  }

  draft(): Draft {
    return new Draft(this.table, this.state, this.#keys);
  }

  /**
   * Undefined if the commit is stored already. `isOwn` says that the draft holds nothing but writes
   * made here, so that its progress follows from its records.
   */
  commit(draft: Draft, isOwn = false): Promise<void> | undefined {
    const edits = draft.recordEdits();
    const brief = this.table.append && draft.size < MAX_BRIEF_SIZE && briefOf(draft, isOwn);
    if (!brief || !this.table.append?.(edits, brief, this.#derive)) {
      return this.commitWhole(draft, [], edits);
    }
    draft.addTo((this.#index ??= new ChangeIndexDraft(this.table, this.state)));
    this.state = draft.state;
    return undefined;
  }

  async commitWhole(draft: Draft, more: readonly Edit[], records?: Edit[]): Promise<void> {
    this.table.settle?.();
    const edits = draft.edits(records).concat(more);
    try {
      await this.table.write(edits);
    } catch (error) {
      this.#health = 'read-only';
      throw error;
    }
    this.state = draft.state;
  }

  readonly #derive = (): Edit[] => {
    const edits: Edit[] = [];
    this.state.addEditsTo(edits, this.state, this.#index);
    this.#index = undefined;
    return edits;
  };

  /** Swaps in a new generation that holds `chunks`, keeping the schema. All or nothing. */
  async replace(
    chunks: AsyncIterable<Entry[]> | Iterable<Entry[]>,
    asNewWriter: boolean,
  ): Promise<void> {
    let { state } = this;
    const { table, old } = await this.folder.replace(async (table) => {
      for await (const chunk of chunks) await table.write(chunk);
      if (!asNewWriter) return;
      let restored = ReplicaState.read(table);
      if (!restored) throw damaged('The backup has no counters');
      if (!restored.isCounted) restored = (await audit(table, restored)).state;
      restored.clock = Math.max(restored.clock, state.clock);
      state = await startNewLife(table, restored, this.owner, state.schema);
    });
    const oldTable = this.table;
    oldTable.settle?.();
    if (asNewWriter) this.#keys = undefined;
    [this.table, this.state] = [table, state];
    await oldTable.close();
    await this.folder.removeGeneration(old);
  }

  close(): Promise<void> {
    this.#health = 'closed';
    return this.table.close();
  }

  async #reopen(): Promise<void> {
    if (this.#health === 'closed') throw new StorageError('closed', 'The store is closed.');
    try {
      this.#health = 'shut';
      this.table.settle?.();
      await this.table.close();
      ({ table: this.table, state: this.state } = await ReplicaCore.open(this.folder, this.owner));
      this.#health = 'sound';
    } catch (error) {
      throw toStorageError(error);
    }
  }
}

async function startNewLife(
  table: Table,
  state: ReplicaState,
  owner: Owner,
  schema: StoreSchema | undefined,
): Promise<ReplicaState> {
  const draft = new Draft(table, state);
  draft.state.becomeNewWriter(owner);
  const keepsSchema =
    schema && state.schema
      ? sameSchema(schema.definition, state.schema.definition)
      : schema === state.schema;
  const indexEdits = keepsSchema ? [] : await applySchema(draft, schema);
  await table.write(draft.edits().concat(indexEdits));
  return draft.state;
}
