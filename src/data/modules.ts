import { KV_MODULES } from './kv/api/modules.js';
import { OBJECT_MODULES } from './objects/api/modules.js';
import { OLDER_MODULES } from './older/modules.js';
import { PREFERENCES_MODULES } from './preferences/api/modules.js';
import { RELATIONAL_MODULES } from './relational/api/modules.js';

export const DATA_MODULES = {
  ...KV_MODULES,
  ...OBJECT_MODULES,
  ...PREFERENCES_MODULES,
  ...RELATIONAL_MODULES,
  ...OLDER_MODULES,
};
