/** A file whose bytes are not text. */
export class EncodingError extends Error {}

/** Decodes a file as UTF-8, or as the UTF-16 that its byte-order mark names. */
export function decodeText(bytes: Uint8Array, fileName: string): string {
  return decoderFor(bytes, fileName)(bytes);
}

/** Like `decodeText`, for a file that is read a part at a time. */
export async function* decodeChunks(
  chunks: AsyncIterable<Uint8Array>,
  fileName: string,
): AsyncGenerator<string> {
  let decode: Decode | undefined;
  for await (const chunk of chunks) yield (decode ??= decoderFor(chunk, fileName))(chunk, true);
  yield decode?.() ?? '';
}

type Decode = (bytes?: Uint8Array, stream?: boolean) => string;

function decoderFor([first]: Uint8Array, fileName: string): Decode {
  // No UTF-8 has either of these bytes.
  const encoding = first === 0xff ? 'UTF-16LE' : first === 0xfe ? 'UTF-16BE' : 'UTF-8';
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (bytes, stream = false) => {
    try {
      return decoder.decode(bytes, { stream });
    } catch {
      throw new EncodingError(
        `${fileName} is not valid ${encoding}. It may be saved in a legacy encoding such as GBK or Windows-1252: save it as UTF-8.`,
      );
    }
  };
}
