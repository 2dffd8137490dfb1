import { errorMessage } from '../../base/errors.js';
import { quote } from '../../base/text.js';
import { Refusal } from '../refused-request.js';
import { type Reader, readInMemory, readStore, type Stored } from './entry-readers.js';
import type { Keyed } from './side-by-side.js';
import type { Located } from './sources.js';

/**
 * Runs `pass` over the copies that can be read, and says why the others cannot. If one fails on
 * the way, the pass starts again without it.
 */
export async function withReadable<T>(
  copies: readonly Located[],
  pass: (readers: readonly Reader[]) => Promise<T>,
): Promise<T & { problems: string[] }> {
  const problems = new Map<Located, string>();
  for (;;) {
    const readers: Reader[] = [];
    for (const copy of copies.filter((copy) => !problems.has(copy))) {
      if (copy.module === 'relationalStore') throw new Refusal(400, 'A database has no entries.');
      const note = (error: unknown): void => {
        problems.set(copy, `On ${quote(copy.device.name)}: ${errorMessage(error)}`);
      };
      try {
        const reader = copy.module === 'kv' ? await readStore(copy) : readInMemory(copy);
        readers.push(reporting(reader, note));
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
      await Promise.allSettled(readers.map((reader) => reader.close()));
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
