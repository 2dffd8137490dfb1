import { quote } from '../../../base/text.js';
import { platformError } from '../../../platform/platform-error.js';
import { perDevice } from '../../../platform/platform-module.js';

export { format } from 'node:util';
export { Base64Helper, Base64Helper as Base64, Type } from './base64-helper.js';
export { LRUCache, LRUCache as LruBuffer } from './lru-cache.js';
export {
  type DecodeToStringOptions,
  TextDecoder,
  type TextDecoderOptions,
} from './text-decoder.js';
export { type EncodeIntoUint8ArrayInfo, TextEncoder } from './text-encoder.js';

const INVALID_UUID = 10200002;

export interface RandomIds {
  /** A random version 4 UUID. */
  generateRandomUUID: (entropyCache?: boolean) => string;
  /** The 16 bytes of a random version 4 UUID. */
  generateRandomBinaryUUID: (entropyCache?: boolean) => Uint8Array;
}

export default perDevice(({ appRandom }): RandomIds => ({
  generateRandomUUID: () => appRandom.uuid(),
  generateRandomBinaryUUID: () => parseUUID(appRandom.uuid()),
}));

/** The 16 bytes of a UUID. */
export function parseUUID(uuid: string): Uint8Array<ArrayBuffer> {
  if (!/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(uuid)) {
    throw platformError(INVALID_UUID, 'Invalid uuid string.', {
      id: 'invalid-uuid',
      hint: `${quote(String(uuid))} is not 32 hexadecimal digits in groups of 8-4-4-4-12.`,
    });
  }
  return new Uint8Array(Buffer.from(uuid.replaceAll('-', ''), 'hex'));
}
