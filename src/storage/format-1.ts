import type { Entry } from './table/table.js';

/** Turns entries of format 1, from a store or a backup, into today's. */
export function upgraded(chunk: Entry[]): Entry[] {
  return chunk;
}
