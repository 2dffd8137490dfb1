import type { HintId } from '../base/hint-id.js';
import { CallSite } from '../base/call-site.js';
import { isRecord } from '../base/guards.js';
import type { Device } from '../device/device.js';
import { locate, reportOf } from './error-report.js';

/** An error as the platform reports it, with the emulator's explanation beside it. */
export interface BusinessError<T = void> extends Error {
  code: number;
  data?: T;
  /** The cause and the remedy. Only the emulator adds this; it is not enumerable. */
  readonly hint?: string;
}

/** The last argument of a call in callback form. In the data modules `err` is `undefined` on success. */
export type AsyncCallback<T, E = void> = (err: BusinessError<E>, data: T) => void;

/** A listener. */
export type Callback<T> = (data: T) => void;

export interface Explanation {
  readonly id: HintId;
  /** The cause and the remedy. */
  readonly hint: string;
}

const unreported = new WeakMap<object, Explanation>();

/** Adds the non-enumerable `hint` to anything that is about to be thrown at an app. */
export function withHint<T extends object>(error: T, explanation: Explanation): T {
  unreported.set(error, explanation);
  if (error instanceof Error) locate(error, new CallSite());
  return Object.defineProperty(error, 'hint', { value: explanation.hint, configurable: true });
}

/** A plain `Error` with the device's `code`, which may be a string, blank, or absent. */
export function platformError(
  code: number | string | undefined,
  message: string,
  explanation: Explanation,
): Error {
  // `withHint` gives it its stack.
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 0;
  const error = new Error(message);
  Error.stackTraceLimit = limit;
  return withHint(code === undefined ? error : Object.assign(error, { code }), explanation);
}

/** Emits and prints the hint of an error on its way to the app, once however often it passes. */
export function reportHint(device: Device, error: unknown): void {
  if (!isRecord(error)) return;
  const explanation = unreported.get(error);
  if (!explanation) return;
  unreported.delete(error);
  const { id, hint } = explanation;
  const report = reportOf(error);
  const printed = device.hints.explain(id, hint, report?.site);
  if (report) report.hintPrinted = printed;
}
