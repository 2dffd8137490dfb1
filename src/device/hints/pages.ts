import type { HintArea } from './severity.js';

export const PAGE_HINTS = {
  advice: {
    'component-not-emulated': 'A component or an event of the UI does nothing here',
    'long-lazy-list': 'Only the first items of a long lazy list are built',
    'missing-page': 'No page has that name or path',
    'missing-resource': 'A page shows a resource that does not exist',
    'page-not-loaded': 'The ability has not called loadContent',
    'page-typo': 'A name is nearly that of a component or an attribute',
    'persisted-state-damaged': 'The file of saved state cannot be read',
    'persisted-too-early': 'persistProp() ran before loadContent',
    'persisted-value-overwritten': 'A value in AppStorage replaced the saved one',
    'provider-out-of-reach': 'A @Consumer cannot see the @Provider of its name',
    'repeated-key': 'Two items of a list have one key',
    'stale-screen': 'A page shows a value whose change it cannot observe',
    'traced-json': 'JSON.stringify prefixes @Trace properties on a device',
    'untracked-property': 'A page shows a property that lacks @Track',
  },
  failure: {
    'component-gone': 'UiTest used a component that has left the screen',
    'component-missing': 'UiTest found no such component',
  },
} as const satisfies HintArea;
