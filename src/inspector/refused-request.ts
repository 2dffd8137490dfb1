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

/** A request that would lose something, and is carried out once the user has pressed `confirm`. */
export class Question extends Refusal {
  constructor(
    message: string,
    hint: string,
    readonly confirm: string,
  ) {
    super(409, message, hint);
  }
}

export function failureOf(error: unknown): Failure {
  const hint = isRecord(error) && typeof error.hint === 'string' ? error.hint : undefined;
  return {
    message: inTermsOfControls(errorMessage(error)),
    hint: hint && inTermsOfControls(hint),
    confirm: error instanceof Question ? error.confirm : undefined,
  };
}
