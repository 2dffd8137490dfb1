import type { CallSite } from '../../../base/call-site.js';
import type { WriteSites } from '../../../device/write-sites.js';
import { compareUtf8 } from '../../../base/text.js';
import type { Replica } from '../../../replica/records/replica.js';
import type { Mutation, Row, Value, View } from '../../../replica/types.js';
import { KvError } from './kv-error.js';
import { MAX_TOTAL_BYTES, totalSize } from './limits.js';

/** By row key. */
type Writes = ReadonlyMap<string, Mutation>;

/** Writes that stay in memory until they are committed, so that no peer can see them. */
export class Transaction {
  /** Where the app made the first of them. */
  firstSite: CallSite | undefined;
  readonly #writes = new Map<string, Mutation>();
  #size = 0;

  constructor(
    private readonly replica: Pick<Replica, 'schema' | 'stamp'>,
    private readonly sites: WriteSites,
  ) {}

  /** As on a device, a value that breaks the schema leaves the ones before it in place. */
  add(mutations: readonly Mutation[], site: CallSite | undefined): void {
    const size = this.#size + totalSize(mutations);
    if (size > MAX_TOTAL_BYTES) {
      const hint = 'A transaction can write 512 MiB at most. Commit it and start another.';
      throw new KvError('over-limit', 'transaction-too-large', hint);
    }
    this.#size = size;
    const { schema } = this.replica;
    // As on a device, a write competes with those of peers by its own time, not the commit's.
    const stamp = this.replica.stamp();
    this.sites.note(stamp, site);
    this.firstSite ??= site;
    for (const { key, value: given } of mutations) {
      const value = schema && given !== undefined ? schema.conform(given) : given;
      this.#writes.set(key, { key, value, stamp });
    }
  }

  has(key: string): boolean {
    return this.#writes.has(key);
  }

  get(key: string): Value | undefined {
    return copyOf(this.#writes.get(key)?.value);
  }

  mutations(): Mutation[] {
    return [...this.#writes.values()];
  }

  /** Lays the writes made so far, and no later ones, over a view. */
  overlay(): (view: View) => View {
    const writes = new Map(this.#writes);
    return (view) => new OverlayView(view, writes);
  }
}

class OverlayView implements View {
  constructor(
    private readonly base: View,
    private readonly writes: Writes,
  ) {}

  get(key: string): Value | undefined {
    return this.writes.has(key) ? copyOf(this.writes.get(key)?.value) : this.base.get(key);
  }

  async *scan(prefix: string, after = ''): AsyncGenerator<Row[]> {
    const written: Row[] = [];
    for (const key of this.writes.keys()) {
      const value =
        key.startsWith(prefix) && compareUtf8(key, after) > 0 ? this.get(key) : undefined;
      if (value !== undefined) written.push({ key, value });
    }
    // Last first, so that the next one can be popped.
    written.sort((a, b) => compareUtf8(b.key, a.key));
    for await (const chunk of this.base.scan(prefix, after || undefined)) {
      const rows: Row[] = [];
      for (const row of chunk) {
        for (
          let next;
          (next = written.at(-1)) && compareUtf8(next.key, row.key) < 0;
          written.pop()
        ) {
          rows.push(next);
        }
        if (!this.writes.has(row.key)) rows.push(row);
      }
      yield rows;
    }
    yield written.reverse();
  }

  /** May give too many keys: a query tests each of them anyway. */
  async lookup(term: string): Promise<string[]> {
    return [...(await this.base.lookup(term)), ...this.writes.keys()];
  }
}

export function copyOf<T extends Value | undefined>(value: T): T {
  return typeof value === 'object' ? (new Uint8Array(value) as T) : value;
}
