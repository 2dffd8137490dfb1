import type { Callback } from '../../../platform/platform-error.js';
import { checkCount, toText } from './arguments.js';
import type { SubscribeType } from './enums.js';
import type { StoreChannel } from './store-channel.js';
import type { ProgressDetails } from './sync-types.js';
import type { ChangeInfo, ExceptionMessage, SqlExecutionInfo } from './types.js';
import { UnemulatedMembers } from './unemulated-members.js';

/** The members of a store that add, remove and call listeners. */
export abstract class StoreEvents extends UnemulatedMembers {
  readonly #channel: StoreChannel;

  /** @internal */
  constructor(channel: StoreChannel) {
    super(channel);
    this.#channel = channel;
  }

  /** Adds a listener. Of the `dataChange` types, those of the cloud never fire. */
  on(
    event: 'dataChange',
    type: SubscribeType,
    observer: Callback<string[]> | Callback<ChangeInfo[]>,
  ): void;
  on(event: 'statistics' | 'perfStat', observer: Callback<SqlExecutionInfo>): void;
  on(event: 'sqliteErrorOccurred', observer: Callback<ExceptionMessage>): void;
  on(event: 'autoSyncProgress', progress: Callback<ProgressDetails>): void;
  on(event: string, interProcess: boolean, observer: Callback<void>): void;
  on(...args: unknown[]): void {
    this.#channel.direct(() => this.#channel.listeners.add(args));
  }

  /** Removes a listener, or all of this handle's for the event. */
  off(
    event: 'dataChange',
    type: SubscribeType,
    observer?: Callback<string[]> | Callback<ChangeInfo[]>,
  ): void;
  off(event: 'statistics' | 'perfStat', observer?: Callback<SqlExecutionInfo>): void;
  off(event: 'sqliteErrorOccurred', observer?: Callback<ExceptionMessage>): void;
  off(event: 'autoSyncProgress', progress?: Callback<ProgressDetails>): void;
  off(event: string, interProcess: boolean, observer?: Callback<void>): void;
  off(...args: unknown[]): void {
    this.#channel.direct(() => this.#channel.listeners.remove(args));
  }

  /** Calls the listeners of an event of the app's own, on every handle of this store. */
  emit(event: string): void;
  emit(...args: unknown[]): void {
    this.#channel.direct(() => {
      checkCount(args, 1);
      this.#channel.database.emitted.emit(toText('event', args[0]));
    });
  }

  /** `on('dataChange')`, as statically typed ArkTS spells it. */
  onDataChange(type: SubscribeType, observer: Callback<string[]> | Callback<ChangeInfo[]>): void {
    this.on('dataChange', type, observer);
  }

  /** `off('dataChange')`, as statically typed ArkTS spells it. */
  offDataChange(type: SubscribeType, observer?: Callback<string[]> | Callback<ChangeInfo[]>): void {
    this.off('dataChange', type, observer);
  }

  /** `on('statistics')`, as statically typed ArkTS spells it. */
  onStatistics(observer: Callback<SqlExecutionInfo>): void {
    this.on('statistics', observer);
  }

  /** `off('statistics')`, as statically typed ArkTS spells it. */
  offStatistics(observer?: Callback<SqlExecutionInfo>): void {
    this.off('statistics', observer);
  }

  /** `on('perfStat')`, as statically typed ArkTS spells it. */
  onPerfStat(observer: Callback<SqlExecutionInfo>): void {
    this.on('perfStat', observer);
  }

  /** `off('perfStat')`, as statically typed ArkTS spells it. */
  offPerfStat(observer?: Callback<SqlExecutionInfo>): void {
    this.off('perfStat', observer);
  }

  /** `on('sqliteErrorOccurred')`, as statically typed ArkTS spells it. */
  onSqliteErrorOccurred(observer: Callback<ExceptionMessage>): void {
    this.on('sqliteErrorOccurred', observer);
  }

  /** `off('sqliteErrorOccurred')`, as statically typed ArkTS spells it. */
  offSqliteErrorOccurred(observer?: Callback<ExceptionMessage>): void {
    this.off('sqliteErrorOccurred', observer);
  }

  /** `on('autoSyncProgress')`, as statically typed ArkTS spells it. */
  onAutoSyncProgress(observer: Callback<ProgressDetails>): void {
    this.on('autoSyncProgress', observer);
  }

  /** `off('autoSyncProgress')`, as statically typed ArkTS spells it. */
  offAutoSyncProgress(observer?: Callback<ProgressDetails>): void {
    this.off('autoSyncProgress', observer);
  }
}
