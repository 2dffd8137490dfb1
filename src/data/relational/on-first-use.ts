// The build keeps these out of a start: see scripts/on-first-use.js.
export * as rdbStore from './api/rdb-store.js';
export * as storeChannel from './api/store-channel.js';
export * as tables from './engine/tables/serve-tables.js';
