import { TextEncoder as NodeTextEncoder } from 'node:util';
import { parameterError } from '../../../platform/parameter-error.js';

/** How many UTF-16 units were read, and how many bytes written. */
export interface EncodeIntoUint8ArrayInfo {
  read: number;
  written: number;
}

const utf8 = new NodeTextEncoder();

/** Turns text into UTF-8. The other encodings that a device offers are not emulated. */
export class TextEncoder {
  readonly encoding = 'utf-8';

  constructor(encoding = 'utf-8') {
    if (!/^utf-?8$/i.test(encoding)) {
      throw parameterError("The emulator's TextEncoder", "only 'utf-8'", encoding);
    }
  }

  static create(encoding?: string): TextEncoder {
    return new TextEncoder(encoding);
  }

  /** As on a device, the result for an empty string is `undefined`. */
  encodeInto(input?: string): Uint8Array<ArrayBuffer>;
  encodeInto(input: string, destination: Uint8Array): EncodeIntoUint8ArrayInfo;
  encodeInto(
    input = '',
    destination?: Uint8Array,
  ): Uint8Array | EncodeIntoUint8ArrayInfo | undefined {
    if (destination) return this.encodeIntoUint8Array(input, destination);
    return input === '' ? undefined : this.encode(input);
  }

  encodeIntoUint8Array(input: string, destination: Uint8Array): EncodeIntoUint8ArrayInfo {
    return utf8.encodeInto(checkText(input), destination);
  }

  encode(input = ''): Uint8Array<ArrayBuffer> {
    return utf8.encode(checkText(input));
  }
}

function checkText(input: unknown): string {
  if (typeof input !== 'string') throw parameterError('TextEncoder', 'a string', input);
  return input;
}
