import { errorMessage } from '../../base/errors.js';
import { isRecord } from '../../base/guards.js';
import { describeValue } from '../../base/text.js';
import type { Spec } from './hypium-types.js';

/** Why a case failed, if it did. `escaped` is the first error of its code that Hypium did not see. */
export function failureOf(spec: Spec, escaped: unknown): unknown {
  const [unmet] = spec.result?.failExpects ?? [];
  // An error that kept done() from being called says more than the timeout that followed.
  const timedOut = errorMessage(spec.error).startsWith('execute timeout');
  const error = spec.fail ?? (timedOut ? (escaped ?? spec.error) : (spec.error ?? escaped));
  return error ?? (unmet && new Error(unmet.message ?? 'An expectation failed.'));
}

/** Hypium takes a case that throws `undefined` for one that passed, and writes to a hook's error. */
export function asFailure(thrown: unknown): Error {
  if (isRecord(thrown)) return thrown as unknown as Error;
  const error = new Error(`It threw, or rejected with, ${describeValue(thrown)}.`);
  return Object.assign(error, { stack: '' });
}
