import { randomUUID } from 'node:crypto';
import type { Preview, ValueText } from '../protocol.js';

const MAX_VALUES = 5000;
const MAX_BYTES = 64 * 1024 * 1024;

/** The latest values that the page has only the start of, and that cannot be read a second time. */
export class WholeValues {
  readonly #kept = new Map<string, { readonly size: number; read(): ValueText<string> }>();
  #bytes = 0;

  /** Gives the preview, with an id if it is cut. */
  keep(preview: Preview, read: () => ValueText<string>): Preview {
    const size = preview.fullSize;
    if (size === undefined) return preview;
    this.#bytes += size;
    for (const [id, old] of this.#kept) {
      if (this.#bytes <= MAX_BYTES && this.#kept.size < MAX_VALUES) break;
      this.#kept.delete(id);
      this.#bytes -= old.size;
    }
    const whole = randomUUID();
    this.#kept.set(whole, { size, read });
    return { ...preview, whole };
  }

  read(id: string): ValueText<string> | undefined {
    return this.#kept.get(id)?.read();
  }
}
