/** A file whose bytes are not text in an encoding that can be recognised. */
export class EncodingError extends Error {}

/**
 * Decodes a file as editors and shells save it: UTF-8 or UTF-16, with or without a byte-order
 * mark. A legacy code page cannot be told from another, so it is refused rather than guessed.
 */
export function decodeText(bytes: Uint8Array, fileName: string): string {
  return new Decoder(bytes, fileName).decode(bytes, false);
}

/** Like `decodeText`, for a file that is read a part at a time. */
export async function* decodeChunks(
  chunks: AsyncIterable<Uint8Array>,
  fileName: string,
): AsyncGenerator<string> {
  let decoder: Decoder | undefined;
  let start = Buffer.alloc(0);
  for await (const chunk of chunks) {
    if (decoder) yield decoder.decode(chunk, true);
    else if ((start = Buffer.concat([start, chunk])).length >= MARK_BYTES) {
      decoder = new Decoder(start, fileName);
      yield decoder.decode(start, true);
    }
  }
  yield decoder ? decoder.decode(new Uint8Array(), false) : decodeText(start, fileName);
}

const MARK_BYTES = 4;

class Decoder {
  readonly #strict: InstanceType<typeof TextDecoder>;
  /** Finds the line of a bad byte, of which the strict one tells nothing. */
  readonly #lenient: InstanceType<typeof TextDecoder>;
  #line = 1;

  constructor(
    start: Uint8Array,
    private readonly fileName: string,
  ) {
    const encoding = detectEncoding(start);
    if (encoding === 'utf-32') {
      throw new EncodingError(`${fileName} is encoded as UTF-32. Save it as UTF-8.`);
    }
    this.#strict = new TextDecoder(encoding, { fatal: true });
    this.#lenient = new TextDecoder(encoding);
  }

  decode(bytes: Uint8Array, stream: boolean): string {
    try {
      const text = this.#strict.decode(bytes, { stream });
      if (stream) this.#line += this.#lenient.decode(bytes, { stream }).split('\n').length - 1;
      return text;
    } catch {
      const [before = ''] = this.#lenient.decode(bytes).split('\ufffd', 1);
      const line = this.#line + before.split('\n').length - 1;
      throw new EncodingError(
        `${this.fileName} is not valid ${this.#strict.encoding.toUpperCase()} (line ${line}). ` +
          'It may be saved in a legacy encoding such as GBK or Windows-1252: save it as UTF-8.',
      );
    }
  }
}

function detectEncoding(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32' {
  const [first, second, third, fourth] = bytes;
  if (first === 0 && second === 0) return 'utf-32';
  if (first === 0xff && second === 0xfe) return third === 0 && fourth === 0 ? 'utf-32' : 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // Without a mark, UTF-16 shows in the zero byte of the ASCII character a file starts with.
  if (second === 0) return 'utf-16le';
  return first === 0 ? 'utf-16be' : 'utf-8';
}
