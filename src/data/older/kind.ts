import type { Kind } from '../kind.js';

/** The platform's older modules. They keep their data in the other kinds. */
export const older = {} satisfies Kind;
