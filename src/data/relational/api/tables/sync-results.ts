// What syncEx() says of each device. The codes and messages are a device's, and a hint has the cause.
import type { HintId } from '../../../../base/hint-id.js';
import type { SyncError } from '../../../../replica/sync/sync-error.js';
import { Disagreement } from '../../engine/tables/agreement.js';
import { type SyncResult, SyncResultCode as Code } from '../sync-types.js';

type Outcome = readonly [code: Code, message: string];

const FAILED: Outcome = [Code.FAIL, 'Sync is failed in Callback'];
const OFFLINE: Outcome = [Code.OFFLINE, 'The device is offline yet'];
const NOT_SET: Outcome = [
  Code.DISTRIBUTED_TABLE_NOT_SET,
  'Local Device Distributed Schema Not Found.',
];
const NO_FIELD: Outcome = [Code.INVALID_ARGS, 'Invalid Query Field.'];
const INSECURE: Outcome = [Code.FAIL, 'Security Option Check Error.'];
const NO_LINK: Outcome = [Code.FAIL, 'Communication Failure.'];

const AT_START: Partial<Record<HintId, Outcome>> = {
  'device-unreachable': OFFLINE,
  'table-filter-field': NO_FIELD,
  'table-filter-refused': [Code.INVALID_ARGS, 'Local Device Invalid Query Format.'],
  'table-filter-unsupported': [Code.INVALID_ARGS, 'Local Device Not Support.'],
  'table-for-cloud': [Code.INVALID_ARGS, 'Local Device Not Support.'],
  'table-not-distributed': NOT_SET,
  'table-schema-changed': [Code.SCHEMA_CHANGED, 'Local Device Distributed Schema Changed.'],
};

const UNDER_WAY: Partial<Record<HintId, Outcome>> = {
  'device-unreachable': NO_LINK,
  'sync-device-level': INSECURE,
  'sync-labels-differ': INSECURE,
  'sync-link-lost': NO_LINK,
  'sync-no-store': NO_LINK,
  'sync-permission': [Code.FAIL, 'Permission Check Error.'],
  'sync-timeout': [Code.TIMEOUT, 'Timeout.'],
  'table-busy': [Code.BUSY, 'Database Is Busy.'],
  'table-filter-field': NO_FIELD,
  'table-schema-changed': [Code.SCHEMA_CHANGED, 'Distributed Schema Changed.'],
};

const BY_SHARED_TABLES: Record<Disagreement['sharedTables'], Outcome> = {
  none: NOT_SET,
  'all-differ': [Code.TABLE_FIELD_MISMATCH, 'Table Field Mismatch.'],
  'some-fit': FAILED,
};

/** For a sync that did not start. */
export function refusalOf(device: string, { id }: SyncError): SyncResult {
  const [code, message] = AT_START[id] ?? FAILED;
  return { device, code, message };
}

export function resultOf(device: string, error: SyncError | undefined): SyncResult {
  if (!error) return { device, code: Code.SUCCESS, message: '' };
  const [code, message] =
    error instanceof Disagreement
      ? BY_SHARED_TABLES[error.sharedTables]
      : (UNDER_WAY[error.id] ?? FAILED);
  return { device, code, message };
}
