// A device store keeps each device's rows apart by putting the writer's uuid before the key.
import type { StoreKind } from './hosted-store.js';

const UUID_LENGTH = 32;

export function rowKeyOf(kind: StoreKind, ownerUuid: string, key: string): string {
  return kind === 'device' ? ownerUuid + key : key;
}

export function appKeyOf(kind: StoreKind, rowKey: string): string {
  return kind === 'device' ? rowKey.slice(UUID_LENGTH) : rowKey;
}

/** The uuid of the device that a row of a device store belongs to. */
export function ownerUuidOf(rowKey: string): string {
  return rowKey.slice(0, UUID_LENGTH);
}
