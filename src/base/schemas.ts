import * as v from 'valibot';

/** A whole number, zero or more. */
export const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
