// The build keeps this out of a start: see scripts/on-first-use.js.
export * as moduleEnums from './module-enums.js';
