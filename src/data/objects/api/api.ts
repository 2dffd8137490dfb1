import { randomInt } from 'node:crypto';
import { defaultDevice } from '../../../device/default-device.js';
import type { BaseContext } from '../../../system/ability/base-context.js';
import { createDataObject, createOlderObject } from './create-object.js';
import type { DataObject } from './data-object.js';
import type { DistributedObject } from './distributed-object.js';

export type { DataObject, DistributedObject };
export type * from './object-types.js';

/** Makes a data object with the properties of `source`, on the device of `context`. */
export function create(context: BaseContext, source: object): DataObject {
  return createDataObject(defaultDevice, context, source);
}

/** The form of API 8, which `create` replaced. */
export function createDistributedObject(source: object): DistributedObject {
  return createOlderObject(defaultDevice(), source);
}

/** A random session id. */
export function genSessionId(): string {
  return String(randomInt(2 ** 32));
}
