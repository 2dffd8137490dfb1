// The build keeps these out of a start: see scripts/on-first-use.js.
export * as distributedData from './distributed-data/module.js';
export * as fileio from './fileio/module.js';
export * as rdb from './rdb/module.js';
export * as storage from './storage/module.js';
export * as systemStorage from './storage/system-storage.js';
