import type { AppStorageV2 as Storage } from './app-storage-v2.js';

export type { UIContext } from './ui-context.js';

export declare const AppStorageV2: Storage;
/** Names a property's class, so that `PersistenceV2` can bring it back. */
export declare function Type(type: unknown): (target: unknown, key?: unknown) => void;
