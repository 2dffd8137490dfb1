import { isRecord } from '../../base/guards.js';
import type { Device } from '../../device/device.js';
import { platformError, reportHint } from '../../platform/platform-error.js';
import { skipsUnemulated } from '../app-project.js';
import { anyInertValues, originOfInert } from './inert.js';

/** Throws the 401 of a bad argument if a data call was given anything made of a skipped call. */
export function refuseInert(device: Device, args: readonly unknown[]): void {
  if (!anyInertValues() || !skipsUnemulated(device)) return;
  const origin = originWithin(args);
  if (origin === undefined) return;
  const hint =
    `This value comes from ${origin}, which is not emulated and was skipped, so it is no real ` +
    'data and no store takes it. Supply that call with registerStandIn or device.standIn.';
  const error = platformError(401, `Parameter error. ${hint}`, { id: 'inert-value', hint });
  reportHint(device, error);
  throw error;
}

/** The skipped call that any part of `value` came from. */
export function originWithin(value: unknown, seen = new Set<object>()): string | undefined {
  if (!isRecord(value)) return originOfInert(value);
  // A context is not data, whatever the app has hung on it.
  if (seen.has(value) || ArrayBuffer.isView(value) || Object.hasOwn(value, 'stageMode')) return;
  seen.add(value);
  const isCollection = value instanceof Map || value instanceof Set;
  for (const item of isCollection ? value : Object.values(value)) {
    const origin = originWithin(item, seen);
    if (origin !== undefined) return origin;
  }
  return undefined;
}
