import type { Kind } from '../kind.js';
import { putBackDatabases, type SavedDatabase, saveDatabases } from './engine/saved-databases.js';

export const relational = {
  peerServices: {
    tables: async () => (await import('./engine/tables/serve-tables.js')).serveTables,
  },
  snapshot: {
    save: saveDatabases,
    putBack: (device, saved = []) => putBackDatabases(device, saved),
  },
} satisfies Kind<SavedDatabase[]>;
