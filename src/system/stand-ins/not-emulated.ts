import type { Device } from '../../device/device.js';
import { platformError, reportHint } from '../../platform/platform-error.js';
import { GLOBALS, type Place } from './registry.js';

/** The platform's code for "capability not supported". */
const NOT_SUPPORTED = 801;

const REPLACEMENTS: Readonly<Record<string, string>> = {
  '@ohos.fileio': "fileIo from '@kit.CoreFileKit'",
  '@ohos.distributedHardware.deviceManager':
    "distributedDeviceManager from '@kit.DistributedServiceKit'",
};

export function describePlace({ specifier, path }: Place): string {
  if (path.length === 0) return specifier;
  return specifier === GLOBALS ? path.join('.') : `${path.join('.')} of ${specifier}`;
}

/** The error for calling what is not emulated. It is also a hint, as apps often swallow errors. */
export function notEmulated(device: Device, place: Place, use: 'call' | 'new'): Error {
  const { specifier, path } = place;
  const example = (path.length > 0 ? path : ['default']).reduceRight(
    (inner, name) => `{ ${name}: ${inner} }`,
    use === 'new' ? 'class { ... }' : '() => ...',
  );
  const replacement = REPLACEMENTS[specifier];
  const message = [
    `${describePlace(place)} is not emulated.`,
    ...(replacement ? [`The module is deprecated: use ${replacement} in its place.`] : []),
    `To supply a stand-in, call registerStandIn('${specifier}', ${example}) from`,
    "'arkdata-emulator', or device.standIn with the same arguments for one device.",
  ].join(' ');
  const error = platformError(NOT_SUPPORTED, message, { id: 'not-emulated', hint: message });
  reportHint(device, error);
  return error;
}
