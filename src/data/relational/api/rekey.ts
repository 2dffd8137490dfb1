// Each function checks the arguments of one method and returns its work.
import { quote } from '../../../base/text.js';
import { PLAIN } from '../engine/stored-databases.js';
import { changeKey } from '../engine/database-upkeep.js';
import { RelationalError } from '../storage/relational-error.js';
import { checkCount, invalid, isAbsent, wrong } from './arguments.js';
import { changedSetting, type Crypto, protectionOf, toCrypto } from './crypto-param.js';
import type { StoreChannel } from './store-channel.js';

type Args = readonly unknown[];

export function rekey(channel: StoreChannel, args: Args): () => Promise<void> {
  checkCount(args, 0, 1);
  const crypto = toValidCrypto(channel, args[0]);
  const { stores, database } = channel;
  return channel.onFile('rekey()', () => {
    const cipher = database.cipher ?? crypto.cipher;
    const changed = changedSetting(cipher, crypto.cipher);
    const wanted = protectionOf({ ...crypto, cipher }, true);
    const isSameKind =
      wanted !== PLAIN && stores.stored.catalog.get(database.id)?.encryption === wanted.encryption;
    if (changed || !isSameKind) {
      const rule = isSameKind
        ? `rekey() cannot change ${changed}: pass the settings that the store was opened with.`
        : "rekey() replaces the device's key by another, or the app's by another.";
      throw new RelationalError('unsupported', `${rule} Use rekeyEx() for any other change.`);
    }
    checkResultSetsClosed(channel);
    return changeKey(stores, database, wanted);
  });
}

export function rekeyEx(channel: StoreChannel, args: Args): () => Promise<void> {
  checkCount(args, 1);
  if (isAbsent(args[0])) throw wrong('cryptoParam', 'an object', args[0]);
  const crypto = toValidCrypto(channel, args[0]);
  const { stores, database } = channel;
  return channel.onFile('rekeyEx()', () =>
    changeKey(stores, database, protectionOf(crypto, true), crypto.cipher),
  );
}

function toValidCrypto({ device }: StoreChannel, param: unknown): Crypto {
  const crypto = toCrypto(device, param);
  if (crypto.problem) throw invalid(crypto.problem);
  return crypto;
}

function checkResultSetsClosed({ device, database }: StoreChannel): void {
  if (!database.hasReaders || database.cursors.list().length === 0) return;
  const what = `rekey() was called while a result set of ${quote(database.name)} is open.`;
  if (device.documented) return device.hints.reliesOn('rekey-result-sets', what);
  throw new RelationalError('no-connection', `${what} Close it first.`);
}
