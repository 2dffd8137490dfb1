import type { Device } from '../../../device/device.js';
import { syncCall } from '../../../platform/calls.js';
import { ownerOf } from '../../../platform/context-owner.js';
import { DataObject } from './data-object.js';
import { DistributedObject } from './distributed-object.js';
import { wrongType } from './object-errors.js';

// The platform's types, too, leave out the null that both give for a null source.

/** `fallback` is the device that hears of a bad context. */
export function createDataObject(
  fallback: () => Device,
  context: unknown,
  source: unknown,
): DataObject {
  const owner = ownerOf(context);
  const device = owner?.device ?? fallback();
  return syncCall(device, () => {
    if (!owner) throw wrongType('script', ['context', 'Context'], context);
    if (typeof source !== 'object') throw wrongType('script', ['source', 'object'], source);
    return (source && new DataObject(device, source))!;
  });
}

export function createOlderObject(device: Device, source: unknown): DistributedObject {
  const isAbsent = source === undefined || source === null;
  return (isAbsent ? null : new DistributedObject(device, Object(source) as object))!;
}
