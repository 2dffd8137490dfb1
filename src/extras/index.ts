/**
 * Helpers for KV stores that the platform does not have. Code that imports them runs only here.
 * @module extras
 */
export type { Versioned } from '../data/kv/engine/versions.js';
export type { Value as StoredValue } from '../replica/types.js';
export { clear, getMany } from './bulk.js';
export { observeChanges } from './observe-changes.js';
export { type ByKey, getVersioned, writeIfUnchanged } from './versioned.js';
