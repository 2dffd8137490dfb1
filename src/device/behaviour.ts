/** Whether to follow the platform's guides or what current devices do, where the two differ. */
export type Behaviour = 'documented' | 'device';

export const BEHAVIOURS: readonly Behaviour[] = ['documented', 'device'];

/** Every difference between the two behaviours, each with what a current device does. */
export const ON_A_DEVICE = {
  'store-cap': 'A current device lets an app open more than 16 stores.',
  'auto-sync':
    'A current device runs autoSync only during a cross-device call, to that one peer, and does ' +
    'not catch up on open or on reconnect. Call sync() where the data must arrive.',
  relay:
    'A current device sends only the records that it wrote itself, so each pair of devices has ' +
    'to sync directly.',
  'sync-controls': 'On a current device enableSync, setSyncRange and setSyncParam have no effect.',
  'sync-complete':
    'A current device fires no syncComplete after a sync with a query, and names each peer by ' +
    'an internal uuid, not by the networkId passed to sync().',
  'long-sync-query':
    'A current device drops a query whose text is over 5120 bytes, and syncs every row.',
  'device-store-methods':
    'On a current device a DeviceKVStore lacks deleteBackup, backupEx, restoreEx, ' +
    'deleteBackupEx, rekey, setSyncParam and getSecurityLevel.',
  'object-peers':
    'A current device syncs a data object only with a device that it is in a call with. Keep a ' +
    'call open with startAbilityByCall(), or hand the data over with save().',
  'distributed-files':
    "A current device shows another device's distributed files only after fileIo.connectDfs().",
  'continuation-keys':
    'A current device puts values of its own under the keys sessionId, deviceId and version of a ' +
    'continuation. Choose another key.',
  'preferences-precision': 'A current device saves the numbers in preferences with six decimals.',
  'transaction-cap':
    'A current device refuses a fifth createTransaction() at once with 14800015, and counts those ' +
    'that wait for the lock. Use one transaction for all the work, or await each in turn.',
  'open-result-sets':
    "On a current device that keeps the store's log from being emptied, and once the log passes " +
    '512 MiB every write fails with 14800047. Close each result set when you have read it.',
  'result-window':
    'A current device runs the query again for each 2 MiB of rows, so it skips or repeats rows. ' +
    'Read the rows before you write, or use queryByStep().',
  'rekey-result-sets':
    'A current device waits two seconds for that, and then fails with 14800015. Close it first.',
  'restore-log':
    'A current device refuses such a backup with 14800011. Make the copy with backup().',
  'sql-extras':
    "The emulator's SQLite has that and a current device's does not: it fails there with 14800021.",
} as const;

export type Difference = keyof typeof ON_A_DEVICE;
