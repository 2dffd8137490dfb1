import { errorMessage } from '../../base/errors.js';
import { quote } from '../../base/text.js';
import type { Copy, Keyed, Reader, Stored } from '../../data/browsing.js';
import { Refusal } from '../refused-request.js';

export type DeviceReader = Reader & { readonly device: string };

/**
 * Runs `pass` over the copies that can be read, and says why the others cannot. If one fails on
 * the way, the pass starts again without it.
 */
export async function withReadable<T>(
  copies: readonly Copy[],
  pass: (readers: readonly DeviceReader[]) => Promise<T>,
): Promise<T & { problems: string[] }> {
  const problems = new Map<Copy, string>();
  for (;;) {
    const readers: DeviceReader[] = [];
    for (const copy of copies.filter((copy) => !problems.has(copy))) {
      if (!copy.entries) throw new Refusal(400, 'This kind of store has no entries.');
      const note = (error: unknown): void => {
        problems.set(copy, `On ${quote(copy.device.name)}: ${errorMessage(error)}`);
      };
      try {
        readers.push({ ...reporting(await copy.entries(), note), device: copy.device.name });
      } catch (error) {
        note(error);
      }
    }
    const known = problems.size;
    try {
      return { ...(await pass(readers)), problems: [...problems.values()] };
    } catch (error) {
      if (problems.size === known) throw error;
    } finally {
      await Promise.allSettled(readers.map(async (reader) => reader.close?.()));
    }
  }
}

function reporting(reader: Reader, onFailure: (error: unknown) => void): Reader {
  async function* chunks(): AsyncGenerator<readonly Keyed<Stored>[]> {
    try {
      yield* reader.chunks;
    } catch (error) {
      onFailure(error);
      throw error;
    }
  }
  return { ...reader, chunks: chunks() };
}
