import { KINDS } from '../data/kinds.js';
import type { Feature } from '../device/feature.js';
import { abilities } from '../system/ability/operations-loader.js';
import { distributedFiles } from '../system/file/distributed/feature.js';

/** What every running device has. */
export const FEATURES: readonly Feature[] = [...KINDS, abilities, distributedFiles];
