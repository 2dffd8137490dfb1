import { errorMessage } from '../../base/errors.js';
import { isRecord } from '../../base/guards.js';
import type { Device } from '../../device/device.js';
import { asyncMethod } from '../../platform/async-method.js';
import { syncCall } from '../../platform/calls.js';
import { parameterError } from '../../platform/parameter-error.js';
import { platformError } from '../../platform/platform-error.js';

export interface DataBlob {
  readonly data: Uint8Array;
}

/** A copy, since a Buffer may be a window on memory that others share. */
export const blobOf = (bytes: Uint8Array): DataBlob => ({ data: new Uint8Array(bytes) });

export function bytesIn(call: string, blob: unknown): Uint8Array {
  const data = isRecord(blob) ? blob.data : blob;
  if (isRecord(blob) && data instanceof Uint8Array) return data;
  throw parameterError(call, '{ data } with a Uint8Array', data);
}

/** Gives each operation its `Sync`, promise and callback form, and the device's error code. */
export function inAllForms(
  device: Device,
  operations: Record<string, (...args: never[]) => unknown>,
): object {
  const forms = Object.entries(operations).flatMap(([name, operation]) => {
    const work = (...args: never[]): unknown => {
      try {
        return operation(...args);
      } catch (error) {
        if (isRecord(error) && 'hint' in error) throw error;
        const hint = `${name} failed: ${errorMessage(error)}. Check the key, the IV and the order of the calls.`;
        throw platformError(17630001, 'Crypto operation error.', { id: 'crypto-failed', hint });
      }
    };
    return [
      [name, asyncMethod(device, name, work)],
      [`${name}Sync`, (...args: never[]) => syncCall(device, () => work(...args))],
    ];
  });
  return Object.fromEntries(forms) as object;
}
