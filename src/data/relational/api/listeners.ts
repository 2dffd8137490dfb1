import { quote } from '../../../base/text.js';
import type { StatementReport } from '../engine/database.js';
import { TableArrivals } from '../engine/tables/arrivals.js';
import { notifyListener } from '../../../platform/calls.js';
import { checkCount, isAbsent, toIntIn, toName, wrong } from './arguments.js';
import { ChangeType, SubscribeType } from './enums.js';
import type { StoreChannel } from './store-channel.js';
import type { SqlExecutionInfo } from './types.js';

type Listener = (...args: unknown[]) => unknown;

/** One kind of event, and the way to start hearing it. */
interface Topic {
  readonly key: string;
  readonly listener: unknown;
  /** A store in memory refuses it. */
  readonly needsFile?: boolean;
  readonly subscribe: (deliver: (...args: unknown[]) => void) => () => void;
}

/** The listeners of one handle on a store. */
export class Listeners {
  readonly #byTopic = new Map<string, Map<unknown, () => void>>();

  constructor(private readonly channel: StoreChannel) {}

  add(args: readonly unknown[]): void {
    checkCount(args, 2, 3);
    const { key, listener, subscribe, needsFile } = this.#topic(args);
    if (typeof listener !== 'function') throw wrong('observer', 'a function', listener);
    if (needsFile && this.channel.database.source.inMemory) {
      this.channel.checkFile(`on(${quote(String(args[0]))})`);
    }
    const listeners = this.#byTopic.get(key) ?? new Map<unknown, () => void>();
    if (listeners.has(listener)) return;
    const stop = subscribe((...payload) =>
      notifyListener(
        this.channel.device,
        String(args[0]),
        () => listeners.has(listener) && (listener as Listener)(...payload),
      ),
    );
    this.#byTopic.set(key, listeners.set(listener, stop));
  }

  /** Without a listener, removes all of that event. */
  remove(args: readonly unknown[]): void {
    checkCount(args, 1, 3);
    const { key, listener } = this.#topic(args);
    if (!isAbsent(listener) && typeof listener !== 'function')
      throw wrong('observer', 'a function', listener);
    const listeners = this.#byTopic.get(key);
    for (const [known, stop] of listeners ?? []) {
      if (!isAbsent(listener) && known !== listener) continue;
      stop();
      listeners?.delete(known);
    }
  }

  clear(): void {
    for (const listeners of this.#byTopic.values()) {
      for (const stop of listeners.values()) stop();
      listeners.clear();
    }
  }

  #topic([name, second, third]: readonly unknown[]): Topic {
    const { database, stores } = this.channel;
    const event = toName('event', name);
    const simple = (subscribe: Topic['subscribe']): Topic => ({
      key: event,
      listener: second,
      subscribe,
    });
    switch (event) {
      case 'dataChange':
        return this.#dataChange(toIntIn('type', second, 0, 5), third);
      case 'statistics':
        return simple((deliver) =>
          stores.executed.listen((report) => {
            if (report.bundleName === database.id.bundleName) deliver(executionInfo(report));
          }),
        );
      case 'perfStat':
        return simple((deliver) =>
          database.executed.listen((report) => deliver(executionInfo(report))),
        );
      case 'sqliteErrorOccurred':
        return simple((deliver) =>
          database.failed.listen(({ sqliteCode, message, sql }) =>
            deliver({ code: sqliteCode, message, sql: sql ?? '' }),
          ),
        );
      case 'autoSyncProgress':
        return { ...simple(() => this.#never(event)), needsFile: true };
      default:
        if (typeof second !== 'boolean') throw wrong('interProcess', 'a boolean', second);
        return {
          key: `${second}:${event}`,
          listener: third,
          needsFile: second,
          subscribe: (deliver) =>
            database.emitted.listen((emitted) => emitted === event && deliver()),
        };
    }
  }

  #dataChange(type: SubscribeType, listener: unknown): Topic {
    const subscribe: Topic['subscribe'] = (deliver) => {
      if (type === SubscribeType.SUBSCRIBE_TYPE_REMOTE) {
        const { device, database } = this.channel;
        return device
          .service(TableArrivals)
          .listen(database.id, (peer) => deliver([peer.networkId]));
      }
      if (type !== SubscribeType.SUBSCRIBE_TYPE_LOCAL_DETAILS) return this.#never('dataChange');
      return this.channel.database.rowsChanged.listen((tables) =>
        deliver(
          tables.map((changes) => ({ ...structuredClone(changes), type: ChangeType.DATA_CHANGE })),
        ),
      );
    };
    return { key: `dataChange:${type}`, listener, subscribe, needsFile: true };
  }

  #never(event: string): () => void {
    this.channel.device.hints.report(
      'rdb-listener-idle',
      `This ${event} listener is never called: cloud sync is not emulated. SUBSCRIBE_TYPE_LOCAL_DETAILS reports the app's own writes.`,
    );
    return () => undefined;
  }
}

function executionInfo({ sql, microseconds }: StatementReport): SqlExecutionInfo {
  return {
    sql: [...sql],
    totalTime: microseconds,
    waitTime: 0,
    prepareTime: 0,
    executeTime: microseconds,
  };
}
