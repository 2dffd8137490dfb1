import type { HintId } from '../../base/hint-id.js';
import { errorMessage } from '../../base/errors.js';
import { StorageError } from '../storage-error.js';

export const SYNC_FAILURES = ['refused', 'security', 'timeout', 'link', 'storage'] as const;

export type SyncFailure = (typeof SYNC_FAILURES)[number];

/** Why an exchange with a peer did not go through, on whichever side that was found. */
export class SyncError extends Error {
  constructor(
    readonly failure: SyncFailure,
    /** The id of the hint that explains it. */
    readonly id: HintId,
    message: string,
  ) {
    super(message);
  }
}

/** Whatever else goes wrong in an exchange comes from a replica. */
export function toSyncError(error: unknown): SyncError {
  if (error instanceof SyncError) return error;
  if (error instanceof StorageError && error.kind === 'closed') {
    return new SyncError(
      'storage',
      'sync-interrupted',
      'One of the two stores was deleted, restored or given a new key during the transfer. Sync again.',
    );
  }
  return new SyncError('storage', 'sync-storage', errorMessage(error));
}
