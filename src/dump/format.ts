import type { DumpSection } from '../data/dumping/section.js';
import { KINDS } from '../data/kinds.js';

/** The value of `arkdataDump`. */
export const FORMAT = 1;

export const MAX_FILE_MIB = 256;
export const MAX_FILE_BYTES = MAX_FILE_MIB * 1024 * 1024;

export function loadSections(): Promise<DumpSection[]> {
  return Promise.all(KINDS.flatMap((kind) => kind.dump?.() ?? []));
}
