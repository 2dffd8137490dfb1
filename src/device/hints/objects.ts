import type { HintArea } from './severity.js';

export const OBJECT_HINTS = {
  warning: {
    'object-asset-missing': 'The file of an asset is not there',
    'object-initial-values': 'Joining overwrote the session with initial values',
    'object-listener-ignored': 'A listener of an unknown type is never called',
    'object-not-joined': 'The call did nothing, as the object is in no session',
    'object-value-ignored': 'A data object ignores a value of that kind',
  },
  advice: {
    'object-file-unreadable': 'The file of saved objects cannot be read',
    'object-nested-change': 'A change inside a property is neither kept nor synced',
    'object-new-property': 'A property that the source lacked does not sync',
    'object-not-syncing': 'Two devices are in one session and do not sync',
    'object-restored-unheard': 'A session was restored before any listener was set',
    'object-too-large': 'An object is over the 500 KB that the guides allow',
  },
  failure: {
    'object-asset': 'An asset cannot be set',
    'object-no-app': 'The peer does not have the app',
    'object-save-failed': 'save() or revokeSave() failed',
    'object-session-taken': 'Another object of the app is in that session',
  },
} as const satisfies HintArea;
