import { errorMessage } from '../../base/errors.js';
import { isRecord } from '../../base/guards.js';
import type { Device } from '../../device/device.js';
import { asyncMethod } from '../../platform/async-method.js';
import { syncCall } from '../../platform/calls.js';
import { parameterError } from '../../platform/parameter-error.js';
import { platformError } from '../../platform/platform-error.js';
import { skippedCall } from '../stand-ins/inert.js';
import { openNamespace } from '../stand-ins/open-namespace.js';
import { originWithin } from '../stand-ins/refuse-inert.js';

export const SPECIFIER = '@ohos.security.cryptoFramework';

export interface DataBlob {
  readonly data: Uint8Array;
}

type Operation = (...args: never[]) => unknown;

/** The operations whose result does not depend on an earlier one's input. */
const STARTS_ANEW = /^(init|convertKey|generate)/;

/** A copy, since a Buffer may be a window on memory that others share. */
export const blobOf = (bytes: Uint8Array): DataBlob => ({ data: new Uint8Array(bytes) });

export function bytesIn(call: string, blob: unknown): Uint8Array {
  const data = isRecord(blob) ? blob.data : blob;
  if (isRecord(blob) && data instanceof Uint8Array) return data;
  throw parameterError(call, '{ data } with a Uint8Array', data);
}

export function secretOf(key: unknown): Uint8Array {
  if (!isRecord(key) || typeof key.getEncoded !== 'function') {
    throw parameterError('init', 'a key from a SymKeyGenerator', key);
  }
  return bytesIn('init', (key as { getEncoded(): unknown }).getEncoded());
}

/** An object of the platform's `type`. Each operation gets its `Sync`, promise and callback form. */
export function cryptoObject(
  device: Device,
  type: string,
  members: object,
  operations: Record<string, Operation> = {},
): object {
  // Without the input that a skipped call owed it, any result would be wrong.
  let skipped: string | undefined;
  const forms = Object.entries(operations).flatMap(([name, operation]) => {
    const work = withErrorCode(name, operation);
    const unlessSkipped =
      (form: Operation): Operation =>
      (...args) => {
        skipped = originWithin(args) ?? (STARTS_ANEW.test(name) ? undefined : skipped);
        return skipped === undefined
          ? form(...args)
          : skippedCall({ device, origin: skipped, method: name }, args);
      };
    return [
      [name, unlessSkipped(asyncMethod(device, name, work))],
      [`${name}Sync`, unlessSkipped((...args) => syncCall(device, () => work(...args)))],
    ] as const;
  });
  return openNamespace(device, { ...members, ...Object.fromEntries(forms) }, [
    { specifier: SPECIFIER, path: [type] },
  ]);
}

function withErrorCode(name: string, operation: Operation): Operation {
  return (...args) => {
    try {
      return operation(...args);
    } catch (error) {
      if (isRecord(error) && 'hint' in error) throw error;
      const hint = `${name} failed: ${errorMessage(error)}. Check the key, the IV and the order of the calls.`;
      throw platformError(17630001, 'Crypto operation error.', { id: 'crypto-failed', hint });
    }
  };
}
