import type { Kind } from '../kind.js';
import { PreferencesService, type SavedPreferences } from './engine/preferences-service.js';

export const preferences = {
  snapshot: {
    save: (device) => device.service(PreferencesService).save(),
    putBack: (device, saved = []) => device.service(PreferencesService).putBack(saved),
  },
} satisfies Kind<SavedPreferences[]>;
