import { parameterError } from '../../../platform/parameter-error.js';

/** The dialect of Base64. MIME breaks lines; the URL-safe ones have no padding. */
export enum Type {
  BASIC = 0,
  MIME = 1,
  BASIC_URL_SAFE = 2,
  MIME_URL_SAFE = 3,
}

type Bytes = Uint8Array<ArrayBuffer>;

/** Encodes and decodes Base64. */
export class Base64Helper {
  encodeToStringSync(source: Uint8Array, type = Type.BASIC): string {
    if (!ArrayBuffer.isView(source)) throw parameterError('Base64Helper', 'a Uint8Array', source);
    const isUrlSafe = type === Type.BASIC_URL_SAFE || type === Type.MIME_URL_SAFE;
    const text = Buffer.from(source).toString(isUrlSafe ? 'base64url' : 'base64');
    const isMime = type === Type.MIME || type === Type.MIME_URL_SAFE;
    return isMime ? text.replace(/.{1,76}/g, '$&\r\n') : text;
  }

  encodeSync(source: Uint8Array, type?: Type): Bytes {
    return new Uint8Array(Buffer.from(this.encodeToStringSync(source, type)));
  }

  /** Reads every dialect, whichever is named. */
  decodeSync(source: Uint8Array | string, type?: Type): Bytes;
  decodeSync(source: Uint8Array | string): Bytes {
    if (typeof source !== 'string' && !ArrayBuffer.isView(source)) {
      throw parameterError('Base64Helper', 'a string or a Uint8Array', source);
    }
    return new Uint8Array(Buffer.from(Buffer.from(source).toString(), 'base64'));
  }

  encodeToString(source: Uint8Array, type?: Type): Promise<string> {
    return Promise.resolve(this.encodeToStringSync(source, type));
  }

  encode(source: Uint8Array, type?: Type): Promise<Bytes> {
    return Promise.resolve(this.encodeSync(source, type));
  }

  decode(source: Uint8Array | string, type?: Type): Promise<Bytes> {
    return Promise.resolve(this.decodeSync(source, type));
  }
}
