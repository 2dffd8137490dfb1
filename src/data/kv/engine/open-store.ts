import type { CallSite } from '../../../base/call-site.js';
import type { Eventually } from '../../../base/receiver.js';
import { Signal } from '../../../base/signal.js';
import { quote } from '../../../base/text.js';
import { AppWrites } from '../../../device/app-process.js';
import type { ChangeSet, Mutation, Value, View } from '../../../replica/types.js';
import type { StoreAddress } from './address.js';
import { CallQueue } from './call-queue.js';
import type { Faults } from './faults.js';
import { deviceStopped, KvError } from './kv-error.js';
import { checkBatch, checkedKey, checkValue } from './limits.js';
import type { LoadedStore } from './loaded-store.js';
import { type Audience, Observers } from './observers.js';
import { rowKeyOf } from './row-key.js';
import type { SyncControls } from './store-settings.js';
import { Transaction } from './transaction.js';

/** The data service that opened a store. After a restart of the device, it refuses every call. */
export interface OwningService {
  readonly faults: Faults;
  readonly died: Signal;
  readonly stopping: Signal;
  readonly deleted: Signal<string>;
  load(address: StoreAddress): Promise<LoadedStore | undefined>;
  configure(address: StoreAddress, controls: Partial<SyncControls>): void;
}

type CloseReason = 'closed' | 'deleted' | 'stopped';

/**
 * A store as an app has it open, from the first open to the last close. All handles share it.
 * Callers go through `calls`, and begin with `checkOpen`.
 */
export class OpenStore {
  readonly calls = new CallQueue();
  readonly closed = new Signal();
  /** Whether the store has a schema and was opened without it. */
  readonly readOnly: boolean;
  references = 0;
  openResultSets = 0;
  readonly #observers: Observers;
  #transaction: Transaction | undefined;
  #closeReason: CloseReason | undefined;

  constructor(
    readonly loaded: LoadedStore,
    readonly service: OwningService,
    openedWithSchema: boolean,
  ) {
    this.readOnly = loaded.replica.schema !== undefined && !openedWithSchema;
    this.#observers = new Observers(loaded);
  }

  /** For the start of a message. */
  get name(): string {
    return `Store ${quote(this.loaded.storeId, 128)}`;
  }

  get closeReason(): CloseReason | undefined {
    return this.#closeReason;
  }

  checkOpen(): void {
    if (this.#closeReason === undefined) return;
    if (this.#closeReason === 'stopped') throw deviceStopped(this.loaded.device.name);
    const call = this.#closeReason === 'closed' ? 'closeKVStore()' : 'deleteKVStore()';
    const hint = `${this.name} was closed by ${call}, and this handle stays closed. Get a new one from getKVStore().`;
    throw new KvError('closed', 'store-closed', hint);
  }

  get(rowKey: string): Value | undefined | Promise<Value | undefined> {
    const transaction = this.#transaction;
    return transaction?.has(rowKey) ? transaction.get(rowKey) : this.loaded.replica.get(rowKey);
  }

  /** The view includes what the transaction has written. */
  read<T>(read: (view: View) => T | Promise<T>): Promise<T> {
    const overlay = this.#transaction?.overlay();
    return this.loaded.replica.read(overlay ? (view) => read(overlay(view)) : read);
  }

  /** Checks writes that have the app's keys, and returns them with row keys. */
  prepare(mutations: readonly Mutation[]): readonly Mutation[] {
    const { kind, device, replica, storeId } = this.loaded;
    if (this.readOnly) throw this.schemaMissing();
    const prepared = mutations.map((mutation) => {
      const { key, value } = mutation;
      const rowKey = rowKeyOf(kind, device.identity.uuid, checkedKey(kind, key));
      if (value !== undefined) checkValue(key, value, replica.schema);
      return rowKey === key ? mutation : { key: rowKey, value };
    });
    if (prepared.length > 1) checkBatch(prepared);
    this.service.faults.strikeWrite(storeId);
    return prepared;
  }

  write(mutations: readonly Mutation[], site?: CallSite): Eventually<void> {
    const prepared = this.prepare(mutations);
    if (this.#transaction) return this.#transaction.add(prepared, site);
    if (prepared.length === 0) return;
    this.loaded.wroteDirectly.emit();
    return this.#commit(prepared, site);
  }

  begin(): void {
    if (this.readOnly) throw this.schemaMissing();
    this.refuseInTransaction('startTransaction()');
    this.#transaction = new Transaction(this.loaded.replica, this.loaded.sites);
    this.loaded.hold.begin();
  }

  async commit(): Promise<void> {
    // An injected failure leaves the transaction open, for the app's rollback() to find.
    if (this.#transaction) this.service.faults.strikeWrite(this.loaded.storeId);
    const transaction = this.#transactionFor('commit()');
    const mutations = transaction.mutations();
    // Queued before the records that were held back, so that it does not count as having seen them.
    const written =
      mutations.length > 0 ? this.#commit(mutations, transaction.firstSite) : undefined;
    this.dropTransaction();
    await written;
  }

  rollback(): void {
    this.#transactionFor('rollback()');
    this.dropTransaction();
  }

  /** Rolls back, if there is anything to. */
  dropTransaction(): void {
    this.#transaction = undefined;
    this.loaded.hold.end();
  }

  /** Returns the function that stops it. */
  observe(audience: Audience, hear: (changeSet: ChangeSet) => void): () => void {
    if (audience !== 'remote') this.refuseInTransaction('Adding a LOCAL or ALL listener');
    return this.#observers.add(audience, hear);
  }

  refuseInTransaction(action: string): void {
    if (!this.#transaction) return;
    const hint = `${this.name} has a transaction open, which all its handles share. ${action} has to wait for commit() or rollback().`;
    throw new KvError('refused', 'transaction-open', hint);
  }

  /** For calls that replace the store's files. */
  async refuseWhileInUse(action: string): Promise<void> {
    this.refuseInTransaction(action);
    await this.loaded.freeDroppedResultSets();
    const obstacle =
      (this.loaded.openResultSets > 0 && 'a result set is open. Call closeResultSet()') ||
      (this.#observers.hearLocalChanges &&
        "it has a LOCAL or ALL listener. Call off('dataChange')");
    if (!obstacle) return;
    throw new KvError(
      'refused',
      'store-busy',
      `${this.name} refuses ${action} while ${obstacle} first.`,
    );
  }

  schemaMissing(): KvError {
    const hint = `${this.name} has a schema and was opened without it, so it can only be read by key. Pass the schema in every getKVStore() for it.`;
    return new KvError('refused', 'schema-missing', hint);
  }

  /** Lets earlier calls finish, then drops the listeners and any transaction. */
  async close(reason: CloseReason): Promise<void> {
    await this.calls.runAlone(() => {
      if (this.#transaction && reason === 'closed') {
        const hint = `${this.name} was closed with a transaction open, which was rolled back. Call commit() first to keep its writes.`;
        this.loaded.device.hints.report('transaction-dropped', hint);
      }
      this.#closeReason = reason;
      this.dropTransaction();
      this.#observers.clear();
      this.closed.emit();
    });
  }

  #commit(mutations: readonly Mutation[], site: CallSite | undefined): Eventually<void> {
    const written = this.loaded.replica.write(mutations, site);
    this.loaded.device.kept(AppWrites).made.emit();
    return written;
  }

  #transactionFor(call: string): Transaction {
    if (this.#transaction) return this.#transaction;
    const hint = `${this.name} has no transaction for ${call} to end. Call startTransaction() first.`;
    throw new KvError('refused', 'no-transaction', hint);
  }
}
