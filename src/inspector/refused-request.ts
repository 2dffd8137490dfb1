import { errorMessage } from '../base/errors.js';
import { isRecord } from '../base/guards.js';
import type { Failure } from './protocol.js';
import { inTermsOfControls } from './wording.js';

/** A request that the inspector turns down. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

export function failureOf(error: unknown): Failure {
  const hint = isRecord(error) && typeof error.hint === 'string' ? error.hint : undefined;
  return { message: errorMessage(error), hint: hint && inTermsOfControls(hint) };
}
