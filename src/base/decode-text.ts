/** A file whose bytes are not text in an encoding that can be recognised. */
export class EncodingError extends Error {}

/**
 * Decodes a file as editors and shells save it: UTF-8 or UTF-16, with or without a byte-order
 * mark. A legacy code page cannot be told from another, so it is refused rather than guessed.
 */
export function decodeText(bytes: Uint8Array, fileName: string): string {
  const encoding = detectEncoding(bytes);
  if (encoding === 'utf-32') {
    throw new EncodingError(`${fileName} is encoded as UTF-32. Save it as UTF-8.`);
  }
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const lenient = new TextDecoder(encoding).decode(bytes);
    const line = lenient.slice(0, lenient.indexOf('\ufffd')).split('\n').length;
    throw new EncodingError(
      `${fileName} is not valid ${encoding.toUpperCase()} (line ${line}). ` +
        'It may be saved in a legacy encoding such as GBK or Windows-1252: save it as UTF-8.',
    );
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
