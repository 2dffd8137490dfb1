import type { LoadedStore } from '../engine/loaded-store.js';
import { appKeyOf, ownerUuidOf } from '../engine/row-key.js';
import { copyOf } from '../engine/transaction.js';
import { networkIdOf } from '../../../device/identity.js';
import type { Change, Value } from '../../../replica/types.js';
import { ValueType } from './enums.js';
import type { ChangeNotification, Entry } from './types.js';

/** The entry takes `value` over. */
export function entryOf({ kind, replica }: LoadedStore, rowKey: string, value: Value): Entry {
  const type = typeof value === 'string' && replica.schema ? firstByteOf(value) : typeOf(value);
  return { key: appKeyOf(kind, rowKey), value: { type, value } };
}

/** One notification; in a device store, one for each device whose rows changed. */
export function notificationsOf(
  store: LoadedStore,
  changes: readonly Change[],
): ChangeNotification[] {
  const byOwner = new Map<string, ChangeNotification>();
  for (const { key, before, after } of changes) {
    const owner = store.kind === 'device' ? ownerUuidOf(key) : '';
    let notification = byOwner.get(owner);
    if (!notification) {
      const deviceId = owner && networkIdOf(owner);
      notification = { deviceId, insertEntries: [], updateEntries: [], deleteEntries: [] };
      byOwner.set(owner, notification);
    }
    const { insertEntries, updateEntries, deleteEntries } = notification;
    if (after !== undefined) {
      (before === undefined ? insertEntries : updateEntries).push(
        entryOf(store, key, copyOf(after)),
      );
    } else if (before !== undefined) {
      deleteEntries.push(entryOf(store, key, copyOf(before)));
    }
  }
  return [...byOwner.values()];
}

function typeOf(value: Value): ValueType {
  if (typeof value === 'string') return ValueType.STRING;
  if (typeof value === 'number') return ValueType.DOUBLE;
  return typeof value === 'boolean' ? ValueType.BOOLEAN : ValueType.BYTE_ARRAY;
}

/** A device reads the type from a byte that the values of a schema store do not have. */
function firstByteOf(text: string): number {
  const code = text.charCodeAt(0);
  return code < 0x80 ? code : (Buffer.from(text.slice(0, 2))[0] ?? 0);
}
