import type { HintArea } from './severity.js';

export const PREFERENCES_HINTS = {
  warning: {
    'preferences-control-character': 'A device cannot read such a character back',
    'preferences-failure-hidden': 'A Sync call failed, and returned undefined',
    'preferences-never-flushed': 'The app ended with changes that it never flushed',
    'preferences-repeated-key': 'A file has one key twice',
    'preferences-restored': 'A file was restored from its backup',
    'preferences-unreadable': 'A file cannot be read, so the store opens empty',
    'preferences-value-cut': 'A string is cut at its first NUL',
    'preferences-value-emptied': 'A value is stored as {}, which is its JSON',
  },
  advice: {
    'preferences-long-name': 'A device saves a store with such a name only once',
    'preferences-other-context': 'Another context has preferences of that name',
  },
  failure: {
    'preferences-argument': '@system.storage refused an argument',
    'preferences-data-group': 'The data group is not allowed',
    'preferences-device-stopped': 'The device has restarted or stopped',
    'preferences-disk': 'The disk refused a read or a write',
    'preferences-empty-key': 'A key is empty',
    'preferences-empty-name': 'A name is empty',
    'preferences-gskv': 'The name belongs to a store of the other storage type',
    'preferences-path': 'The path of a storage is not allowed',
  },
} as const satisfies HintArea;
