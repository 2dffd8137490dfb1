// Each function checks the arguments of one method that acts on a whole store, and returns its work.
import { posix } from 'node:path';
import { isRecord, isString } from '../../../base/guards.js';
import { quote } from '../../../base/text.js';
import type { DatabaseId } from '../engine/catalog.js';
import { MAX_TRANSACTIONS } from '../engine/database.js';
import { memorySource } from '../engine/relational-stores.js';
import { PLAIN, type Protection } from '../engine/stored-databases.js';
import * as upkeep from '../engine/database-upkeep.js';
import type { Source } from '../storage/connection.js';
import { isFile } from '../storage/database-files.js';
import { RelationalError } from '../storage/relational-error.js';
import { explainMisspeltOptions } from '../../../platform/option-names.js';
import { checkCount, isAbsent, toInt, toIntIn, toName, wrong } from './arguments.js';
import { toConfig, toContext } from './config.js';
import { adviseOnTransaction } from './sql-advice.js';
import type { StoreChannel } from './store-channel.js';
import { Transaction } from './transaction.js';
import { TransactionChannel } from './transaction-channel.js';

type Args = readonly unknown[];
type Work<T> = () => T | Promise<T>;

const MODES = ['DEFERRED', 'IMMEDIATE', 'EXCLUSIVE'] as const;

export function createTransaction(channel: StoreChannel, [options]: Args): Work<Transaction> {
  if (!isAbsent(options) && !isRecord(options)) throw wrong('options', 'an object', options);
  explainMisspeltOptions(channel.device, 'createTransaction()', options, 'transactionType');
  const mode = MODES[toInt('transactionType', options?.transactionType ?? 0)];
  if (!mode) throw wrong('transactionType', 'a TransactionType', options?.transactionType);
  const { database } = channel;
  const begin = (): Transaction => {
    channel.checkWritable();
    const own = database.beginTransaction(mode);
    adviseOnTransaction(database);
    return new Transaction(new TransactionChannel(channel, own, mode));
  };
  return () => {
    checkTransactionCount(channel);
    const begun = channel.lane.run(begin);
    if (!(begun instanceof Promise)) return begun;
    database.beginning++;
    return begun.finally(() => database.beginning--);
  };
}

/** On a device, a transaction that waits for the lock has its connection already. */
function checkTransactionCount({ device, database }: StoreChannel): void {
  if (database.transactions.size + database.beginning < MAX_TRANSACTIONS) return;
  const what = `${quote(database.name)} has ${MAX_TRANSACTIONS} transactions that are open or waiting, and the app asked for another.`;
  if (device.documented) return device.hints.reliesOn('transaction-cap', what);
  throw new RelationalError(
    'no-connection',
    `${what} That is the limit. Use one transaction for all the work, or await each in turn.`,
  );
}

export function backup(channel: StoreChannel, args: Args): Work<void> {
  checkCount(args, 1);
  const name = toName('destName', args[0]);
  return channel.onFile('backup()', () => upkeep.backUp(channel.stores, channel.database, name));
}

export function restore(channel: StoreChannel, args: Args): Work<void> {
  checkCount(args, 0, 1);
  const name = args.length === 1 ? toName('srcName', args[0]) : undefined;
  return channel.onFile('restore()', () => {
    if (name === undefined) {
      throw new RelationalError(
        'path',
        "restore() without a name needs a replica, which only a system app's store has. Pass the name that you gave backup().",
      );
    }
    return upkeep.restore(channel.stores, channel.database, name);
  });
}

export function attach(channel: StoreChannel, args: Args): Work<number> {
  checkCount(args, 2, 4);
  const { database } = channel;
  const byPath = isString(args[0]);
  const other = byPath
    ? {
        ...database.id,
        ...PLAIN,
        path: posix.resolve('/', toName('fullPath', args[0])),
        inMemory: false,
      }
    : toOwnConfig(channel, args[0], args[1]);
  const [alias, waitTime] = args.slice(byPath ? 1 : 2);
  const name = toName('attachName', alias);
  const waitMs = toIntIn('waitTime', waitTime ?? 2, 1, 300) * 1000;
  const work = (): number => {
    channel.checkWritable();
    return database.attach(name, sourceToAttach(channel, other));
  };
  return () => channel.lane.run(work, waitMs);
}

export function detach(channel: StoreChannel, args: Args): Work<number> {
  checkCount(args, 1, 2);
  const name = toName('attachName', args[0]);
  const waitMs = toIntIn('waitTime', args[1] ?? 2, 1, 300) * 1000;
  const work = (): number => {
    channel.checkWritable();
    return channel.database.detach(name);
  };
  return () => channel.lane.run(work, waitMs);
}

type Attached = DatabaseId &
  Protection & { readonly inMemory: boolean; readonly cipherProblem?: string | undefined };

function toOwnConfig(
  { device, database }: StoreChannel,
  context: unknown,
  config: unknown,
): Attached {
  const owner = toContext(context);
  if (owner.device !== device || owner.bundleName !== database.id.bundleName) {
    throw wrong('context', "one of the store's own app and device", context);
  }
  return toConfig(owner, config);
}

function sourceToAttach({ stores, database }: StoreChannel, other: Attached): Source {
  if (!other.inMemory && !isFile(stores.stored.locationOf(other))) {
    throw new RelationalError(
      'path',
      `There is no database at ${quote(other.path, 200)} to attach.`,
    );
  }
  if (other.encryption === 'none' ? database.source.passphrase !== '' : other.inMemory) {
    throw new RelationalError(
      'unsupported',
      'An encrypted store can attach only an encrypted file, given by its StoreConfig.',
    );
  }
  if (other.cipherProblem && other.encryption !== 'none') {
    throw new RelationalError('other', other.cipherProblem);
  }
  if (other.inMemory) return stores.find(other)?.source ?? memorySource();
  return stores.stored.unlock(other, other).source;
}
