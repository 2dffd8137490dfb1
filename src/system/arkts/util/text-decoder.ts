import { TextDecoder as NodeTextDecoder } from 'node:util';
import { parameterError } from '../../../platform/parameter-error.js';

export interface TextDecoderOptions {
  fatal?: boolean;
  ignoreBOM?: boolean;
}

export interface DecodeToStringOptions {
  /** More bytes follow, so a character that is cut off is held back. */
  stream?: boolean;
}

/** Turns bytes into text. */
export class TextDecoder {
  readonly encoding: string;
  readonly fatal: boolean;
  readonly ignoreBOM: boolean;
  readonly #decoder: NodeTextDecoder;

  constructor(encoding = 'utf-8', options: TextDecoderOptions = {}) {
    this.encoding = encoding;
    this.fatal = options.fatal ?? false;
    this.ignoreBOM = options.ignoreBOM ?? false;
    try {
      // On a device `ignoreBOM` drops the mark; on the web the same word keeps it.
      this.#decoder = new NodeTextDecoder(encoding, {
        fatal: this.fatal,
        ignoreBOM: !this.ignoreBOM,
      });
    } catch {
      throw parameterError('TextDecoder', 'the name of an encoding', encoding);
    }
  }

  static create(encoding?: string, options?: TextDecoderOptions): TextDecoder {
    return new TextDecoder(encoding, options);
  }

  decodeToString(input: Uint8Array, options?: DecodeToStringOptions): string {
    if (!ArrayBuffer.isView(input)) throw parameterError('TextDecoder', 'a Uint8Array', input);
    return this.#decoder.decode(input, options);
  }

  /** The older name of `decodeToString`. */
  decodeWithStream(input: Uint8Array, options?: DecodeToStringOptions): string {
    return this.decodeToString(input, options);
  }

  /** The oldest name of `decodeToString`. */
  decode(input: Uint8Array, options?: DecodeToStringOptions): string {
    return this.decodeToString(input, options);
  }
}
