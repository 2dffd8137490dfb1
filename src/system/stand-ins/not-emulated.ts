import type { Device } from '../../device/device.js';
import { platformError, reportHint } from '../../platform/platform-error.js';
import { AppErrors } from '../../device/app-errors.js';
import { skipsUnemulated } from '../app-project.js';
import { GLOBALS, type Place } from './registry.js';
import { NOT_SUPPORTED } from './skip-failures.js';

const REPLACEMENTS: Readonly<Record<string, string>> = {
  '@ohos.fileio': "fileIo from '@kit.CoreFileKit'",
  '@ohos.distributedHardware.deviceManager':
    "distributedDeviceManager from '@kit.DistributedServiceKit'",
};

const DATA_MODULE = /^@(kit\.ArkData$|ohos\.data\.|system\.storage$)/;

export function describePlace({ specifier, path }: Place): string {
  if (path.length === 0) return specifier;
  return specifier === GLOBALS ? path.join('.') : `${path.join('.')} of ${specifier}`;
}

/** Skipping a data call would lose data in silence, and a slip of the pen fails on a device too. */
export function isSkipped(device: Device, { specifier, slip }: Place): boolean {
  const isData = [specifier, slip?.meant ?? ''].some((name) => DATA_MODULE.test(name));
  return skipsUnemulated(device) && !isData && !slip?.certain;
}

/** The error for calling what is not emulated. It is also a hint, as apps often swallow errors. */
export function notEmulated(device: Device, place: Place, use: 'call' | 'new'): Error {
  const { slip } = place;
  const message = slip?.certain
    ? `The platform has no ${slip.written}. Did you mean ${slip.meant}? Letter case matters.`
    : `${describePlace(place)} is not emulated. ${remedy(place, use)}`;
  const error = platformError(NOT_SUPPORTED, message, { id: 'not-emulated', hint: message });
  reportHint(device, error);
  return error;
}

class SkippedCalls {
  readonly names = new Set<string>();
}

/** Says once that calls of `place` do nothing. */
export function explainSkip(device: Device, place: Place, use: 'call' | 'new'): void {
  const { names } = device.service(SkippedCalls);
  const name = describePlace(place);
  device.service(AppErrors).noteSkipped(name);
  if (names.has(name)) return;
  names.add(name);
  device.hints.report(
    'call-skipped',
    `${name} is not emulated, so the call was skipped: it gives no result, and fails where the app handles a failure. ${remedy(place, use)}`,
  );
}

function remedy({ specifier, path, slip }: Place, use: 'call' | 'new'): string {
  const example = (path.length > 0 ? path : ['default']).reduceRight(
    (inner, name) => `{ ${name}: ${inner} }`,
    use === 'new' ? 'class { ... }' : '() => ...',
  );
  const replacement = REPLACEMENTS[specifier];
  return [
    ...(slip ? [`Did you mean ${slip.meant}?`] : []),
    ...(replacement ? [`The module is deprecated: use ${replacement} in its place.`] : []),
    `To supply a stand-in, call registerStandIn('${specifier}', ${example}) from`,
    "'arkdata-emulator', or device.standIn with the same arguments for one device.",
  ].join(' ');
}
