// Who may sync with whom. The side that is asked decides, from its own store and the asker's terms.
import * as v from 'valibot';
import { count } from '../../../../base/schemas.js';
import { quote } from '../../../../base/text.js';
import type { PeerInfo } from '../../../../network/link.js';
import { syncProblem } from '../../../../replica/schema/compatibility.js';
import { SCHEMA_DEFINITION, type SchemaDefinition } from '../../../../replica/schema/definition.js';
import { SyncError } from '../../../../replica/sync/sync-error.js';
import type { Direction } from '../../../../replica/sync/sync-store.js';
import type { Device } from '../../../../device/device.js';
import type { HostedStore, StoreKind, SyncRange } from '../hosted-store.js';
import { SYNC_RANGE, TYPE_NAMES } from '../store-settings.js';

export interface Terms {
  readonly kind: StoreKind;
  readonly securityLevel: number;
  readonly schema?: SchemaDefinition;
  readonly range?: SyncRange;
}

interface Side {
  readonly device: PeerInfo;
  readonly terms: Terms;
}

const TERMS: v.GenericSchema<Terms> = v.object({
  kind: v.picklist(['single', 'device']),
  securityLevel: count,
  schema: v.optional(SCHEMA_DEFINITION),
  range: v.optional(SYNC_RANGE),
});

export function termsOf(device: Device, store: HostedStore): Terms {
  return {
    kind: store.kind,
    securityLevel: store.securityLevel,
    schema: store.replica.schema?.definition,
    range: device.documented ? store.syncRange : undefined,
  };
}

export function checkEnabled(device: Device, store: HostedStore): void {
  if (device.host.syncPaused) {
    throw new SyncError('link', 'sync-link-lost', 'The emulator was restoring a snapshot.');
  }
  if (store.syncEnabled || !device.documented) return;
  // The setting is stored, so the call may have been made in an earlier run.
  device.hints.reliesOn('sync-controls', 'enableSync(false) kept a store from syncing.');
  throw new SyncError(
    'refused',
    'sync-disabled',
    `The app on ${quote(device.name)} called enableSync(false). Call enableSync(true) there.`,
  );
}

/** Throws a `SyncError` unless records may flow in `direction` between `store` and the peer's. */
export function checkTerms(
  device: Device,
  store: HostedStore,
  peer: PeerInfo,
  terms: unknown,
  direction: Direction,
): void {
  if (!v.is(TERMS, terms)) {
    throw new SyncError(
      'refused',
      'sync-malformed-frame',
      'The store was not described as the protocol requires.',
    );
  }
  const here: Side = { device: device.identity, terms: termsOf(device, store) };
  const there: Side = { device: peer, terms };
  const onEach = (describe: (terms: Terms) => string): string =>
    [there, here]
      .map((side) => `${describe(side.terms)} on ${quote(side.device.name)}`)
      .join(' and ');

  if (terms.securityLevel !== store.securityLevel) {
    const labels = onEach(({ securityLevel }) => `S${securityLevel}`);
    throw new SyncError(
      'security',
      'sync-labels-differ',
      `The store is labelled ${labels}. Close it where the label is lower and open it with the higher one; a label cannot be lowered.`,
    );
  }
  const receiver = direction === 'in' ? here.device : peer;
  if (receiver.securityLevel < store.securityLevel) {
    throw new SyncError(
      'security',
      'sync-device-level',
      `${quote(receiver.name)} has security level ${receiver.securityLevel}, too low to receive a store labelled S${store.securityLevel}. ` +
        "It may still send. Raise the device's securityLevel, or use a new storeId with a lower label.",
    );
  }
  if (terms.kind !== store.kind) {
    throw new SyncError(
      'refused',
      'sync-types-differ',
      `The store is ${onEach(({ kind }) => TYPE_NAMES[kind])}. A store keeps its type, so use a new storeId with the same kvStoreType on both.`,
    );
  }
  const schemaProblem = syncProblem(terms.schema, here.terms.schema);
  if (schemaProblem) {
    const remedy = 'Open it with one schema that is an upgrade of both, or use a new storeId.';
    throw new SyncError(
      'refused',
      'sync-schemas-differ',
      `The schemas differ: ${schemaProblem}. ${remedy}`,
    );
  }
  checkRange(device, here, there);
  checkRange(device, there, here);
}

function checkRange(device: Device, own: Side, other: Side): void {
  const accepted = own.terms.range?.remote;
  const offered = other.terms.range?.local;
  if (!accepted || !offered || accepted.some((label) => offered.includes(label))) return;
  device.hints.reliesOn('sync-controls', 'setSyncRange() kept a store from syncing.');
  const list = (labels: readonly string[]): string =>
    labels.map((label) => quote(label)).join(', ');
  throw new SyncError(
    'refused',
    'sync-range',
    `By setSyncRange, ${quote(own.device.name)} syncs only with ${list(accepted)}, and ${quote(other.device.name)} is ${list(offered)}.`,
  );
}
