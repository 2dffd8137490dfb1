import {
  type CipherGCM,
  type CipherGCMTypes,
  createCipheriv,
  createDecipheriv,
  type DecipherGCM,
} from 'node:crypto';
import { isRecord } from '../../base/guards.js';
import type { Device } from '../../device/device.js';
import { parameterError } from '../../platform/parameter-error.js';
import { platformError } from '../../platform/platform-error.js';
import { blobOf, bytesIn, cryptoObject, type DataBlob, secretOf } from './forms.js';

export enum CryptoMode {
  ENCRYPT_MODE,
  DECRYPT_MODE,
}

const AES = /^AES(?:128|192|256)?(?:\|(ECB|CBC|CTR|OFB|CFB|GCM))?(?:\|(NoPadding|PKCS5|PKCS7))?$/;

const orNull = (bytes: Uint8Array): DataBlob | null => (bytes.length > 0 ? blobOf(bytes) : null);

/** Undefined unless `algName` is AES with a mode that we have, such as `AES128|CBC|PKCS7`. */
export function createCipher(device: Device, algName: string): object | undefined {
  const [isKnown, mode = 'ECB', padding] = AES.exec(algName) ?? [];
  if (!isKnown) return undefined;
  let running: CipherGCM | DecipherGCM | undefined;
  let givesTag = false;
  const cipher = (): CipherGCM | DecipherGCM => {
    if (running) return running;
    const hint = 'Call init before update or doFinal, and again after each doFinal.';
    throw platformError(401, `Parameter error. ${hint}`, { id: 'bad-argument', hint });
  };
  const operations = {
    init(direction: CryptoMode, key: unknown, params: unknown): void {
      running = undefined;
      const secret = secretOf(key);
      const name = `aes-${secret.length * 8}-${mode.toLowerCase()}` as CipherGCMTypes;
      const { iv, aad, authTag } = toParams(mode, params);
      const encrypts = direction === CryptoMode.ENCRYPT_MODE;
      const made = encrypts ? createCipheriv(name, secret, iv) : createDecipheriv(name, secret, iv);
      made.setAutoPadding(padding !== 'NoPadding');
      givesTag = encrypts && mode === 'GCM';
      if (mode === 'GCM') made.setAAD(bytesIn('init, as the aad,', aad));
      if (mode === 'GCM' && !encrypts) {
        (made as DecipherGCM).setAuthTag(bytesIn('init, as the authTag,', authTag));
      }
      running = made;
    },
    update: (input: unknown) => orNull(cipher().update(bytesIn('update', input))),
    doFinal(input: unknown): DataBlob | null {
      const last = input === null ? new Uint8Array() : bytesIn('doFinal', input);
      const ending = cipher();
      running = undefined;
      const parts = [ending.update(last), ending.final()];
      if (givesTag) parts.push((ending as CipherGCM).getAuthTag());
      return orNull(Buffer.concat(parts));
    },
  };
  return cryptoObject(device, 'Cipher', { algName }, operations);
}

/** A device tells what kind of parameters it has by their `algName`. */
function toParams(mode: string, params: unknown): Record<string, unknown> & { iv: Uint8Array } {
  if (mode === 'ECB') {
    if (params === undefined) throw parameterError('init for ECB', 'null as its params', params);
    return { iv: new Uint8Array() };
  }
  const { algoName, algName = algoName, iv: blob, aad, authTag } = isRecord(params) ? params : {};
  if (algName === 'AeadParamsSpec') {
    const hint = 'AeadParamsSpec is not emulated. GcmParamsSpec is.';
    throw platformError(801, hint, { id: 'not-emulated', hint });
  }
  const kinds = mode === 'GCM' ? ['GcmParamsSpec'] : ['IvParamsSpec', 'GcmParamsSpec'];
  if (!kinds.some((kind) => kind === algName)) {
    throw parameterError(`init for ${mode}`, `params with the algName '${kinds[0]}'`, algName);
  }
  const iv = bytesIn('init, as the iv,', blob);
  if (mode === 'GCM' ? iv.length < 1 || iv.length > 128 : iv.length !== 16) {
    const length = mode === 'GCM' ? '1 to 128' : '16';
    throw parameterError(`init for ${mode}`, `an iv of ${length} bytes`, iv.length);
  }
  return { iv, aad, authTag };
}
