// Each function checks the arguments of one method that acts on a whole store, and returns its work.
import { posix } from 'node:path';
import { isRecord, isString } from '../../base/guards.js';
import { quote } from '../../base/text.js';
import type { DatabaseId } from '../../device/relational/catalog.js';
import { memorySource } from '../../device/relational/relational-stores.js';
import { PLAIN, type Protection } from '../../device/relational/stored-databases.js';
import * as upkeep from '../../device/relational/upkeep.js';
import type { Source } from '../../storage/relational/connection.js';
import { isFile } from '../../storage/relational/database-files.js';
import { RelationalError } from '../../storage/relational/relational-error.js';
import { checkCount, invalid, isAbsent, toInt, toIntIn, toName, wrong } from './arguments.js';
import { toConfig, toContext, toProtection } from './config.js';
import { notEmulated } from './errors.js';
import type { StoreChannel } from './store-channel.js';
import { Transaction } from './transaction.js';
import { TransactionChannel } from './transaction-channel.js';

type Args = readonly unknown[];
type Work<T> = () => T | Promise<T>;

const MODES = ['DEFERRED', 'IMMEDIATE', 'EXCLUSIVE'] as const;

export function createTransaction(channel: StoreChannel, [options]: Args): Work<Transaction> {
  if (!isAbsent(options) && !isRecord(options)) throw wrong('options', 'an object', options);
  const mode = MODES[toInt('transactionType', options?.transactionType ?? 0)];
  if (!mode) throw wrong('transactionType', 'a TransactionType', options?.transactionType);
  const begin = (): Transaction => {
    channel.checkWritable();
    return new Transaction(
      new TransactionChannel(channel, channel.database.beginTransaction(mode)),
    );
  };
  return () => channel.lane.run(begin);
}

export function backup(channel: StoreChannel, args: Args): Work<void> {
  checkCount(args, 1);
  const name = toName('destName', args[0]);
  return onFile(channel, 'backup', () => upkeep.backUp(channel.stores, channel.database, name));
}

export function restore(channel: StoreChannel, args: Args): Work<void> {
  checkCount(args, 0, 1);
  const name = args.length === 1 ? toName('srcName', args[0]) : undefined;
  return onFile(channel, 'restore', () => {
    if (name === undefined) throw notEmulated('Restoring from a replica, without a name,');
    return upkeep.restore(channel.stores, channel.database, name);
  });
}

export function rekey(channel: StoreChannel, args: Args): Work<void> {
  checkCount(args, 0, 1);
  const wanted = toNewKey(args[0]);
  const { stores, database } = channel;
  return onFile(channel, 'rekey', () => {
    if (
      wanted === PLAIN ||
      stores.stored.catalog.get(database.id)?.encryption !== wanted.encryption
    ) {
      throw new RelationalError(
        'unsupported',
        "rekey() replaces the device's key by another, or the app's by another. Use rekeyEx() for any other change.",
      );
    }
    return upkeep.changeKey(stores, database, wanted);
  });
}

export function rekeyEx(channel: StoreChannel, args: Args): Work<void> {
  checkCount(args, 1);
  if (isAbsent(args[0])) throw wrong('cryptoParam', 'an object', args[0]);
  const wanted = toNewKey(args[0]);
  return onFile(channel, 'rekeyEx', () =>
    upkeep.changeKey(channel.stores, channel.database, wanted),
  );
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

type Attached = DatabaseId & Protection & { readonly inMemory: boolean };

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
  if (other.inMemory) return stores.find(other)?.source ?? memorySource();
  return stores.stored.unlock(other, other).source;
}

function toNewKey(cryptoParam: unknown): Protection {
  return toProtection(cryptoParam, true, (_, hint) => invalid(hint));
}

function onFile(channel: StoreChannel, method: string, work: () => Promise<void>): Work<void> {
  return () =>
    channel.lane.run(() => {
      channel.checkFile(`${method}()`);
      return work();
    });
}
