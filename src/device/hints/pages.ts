import type { HintArea } from './severity.js';

export const PAGE_HINTS = {
  advice: {
    'component-not-emulated': 'A component or an event of the UI does nothing here',
    'long-lazy-list': 'Only the first items of a long lazy list are built',
    'missing-page': 'No page has that name or path',
    'missing-resource': 'A page shows a resource that does not exist',
    'page-not-loaded': 'The ability has not called loadContent',
    'page-typo': 'A name is nearly that of a component or an attribute',
    'persisted-change-lost': 'A change to saved state was not saved',
    'persisted-state-damaged': 'The file of saved state cannot be read',
    'persisted-too-early': 'Saved state was asked for before loadContent',
    'persisted-value-lost': 'Part of a saved value does not come back',
    'persisted-value-overwritten': 'A value in AppStorage replaced the saved one',
    'repeated-key': 'Two items of a list have one key',
    'stale-screen': 'A page shows a value whose change it cannot observe',
    'traced-json': 'JSON.stringify prefixes the names of @Trace properties',
  },
  failure: {
    'component-gone': 'UiTest used a component that has left the screen',
    'component-missing': 'UiTest found no such component',
    'state-storage-refused':
      'AppStorageV2 or PersistenceV2 refused a class, a key or a saved value',
  },
} as const satisfies HintArea;
