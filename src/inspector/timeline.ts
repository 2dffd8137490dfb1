import { wallClock } from '../base/time.js';
import { KEYS_PER_WRITE } from './happenings.js';
import { type Happening, ITEMS_PER_KIND, type TimelineItem } from './protocol.js';

/** Repeats within this time of an item are folded into it. */
const FOLD_MS = 2000;
/** How far back to look for an item to fold into. */
const FOLD_DEPTH = 16;

/** The latest things that happened, in bounded memory whatever the rate of events. */
export class Timeline {
  version = 0;
  dropped = 0;
  readonly #byKind = new Map<Happening['kind'], TimelineItem[]>();
  /** Nothing folds across a change to the network, which would tell the story out of order. */
  #barrier = 0;

  add(what: Happening): void {
    if (this.#onlyRepeatsRefusal(what)) return;
    const items = this.#byKind.get(what.kind) ?? [];
    this.#byKind.set(what.kind, items);
    const version = ++this.version;
    const time = wallClock();
    if (what.kind === 'network') this.#barrier = version;

    for (let at = items.length - 1; at >= Math.max(items.length - FOLD_DEPTH, 0); at--) {
      const item = items[at]!;
      if (item.id <= this.#barrier || time - item.time > FOLD_MS) break;
      const folded = fold(item.what, what);
      if (!folded) continue;
      items[at] = { ...item, version, count: item.count + 1, what: folded };
      return;
    }
    items.push({ id: version, version, time, count: 1, what });
    if (items.length > ITEMS_PER_KIND) {
      items.shift();
      this.dropped++;
    }
  }

  since(version: number): TimelineItem[] {
    return [...this.#byKind.values()].flat().filter((item) => item.version > version);
  }

  /** A failed sync is reported twice in a row: as an event, and as a hint that quotes it. */
  #onlyRepeatsRefusal(what: Happening): boolean {
    if (what.kind !== 'hint') return false;
    const last = this.#byKind.get('refusal')?.findLast(({ version }) => version === this.version);
    return last?.what.kind === 'refusal' && what.message.endsWith(last.what.reason);
  }
}

/** One happening that stands for both, if they are alike. */
function fold(old: Happening, next: Happening): Happening | undefined {
  if (old.kind === 'network' || next.kind === 'network' || old.device !== next.device) {
    return undefined;
  }
  if (old.kind === 'hint' || next.kind === 'hint') {
    return old.kind === 'hint' && next.kind === 'hint' && old.message === next.message
      ? old
      : undefined;
  }
  if (old.store !== next.store) return undefined;
  if (old.kind === 'write' && next.kind === 'write') {
    if (old.more) return old;
    const keys = [...new Set([...old.keys, ...next.keys])];
    const more = next.more || keys.length > KEYS_PER_WRITE;
    return { ...old, keys: keys.slice(0, KEYS_PER_WRITE), more };
  }
  if (old.kind === 'transfer' && next.kind === 'transfer' && old.peer === next.peer) {
    return { ...old, records: old.records + next.records };
  }
  if (old.kind === 'refusal' && next.kind === 'refusal' && old.peer === next.peer) {
    return old.reason === next.reason ? old : undefined;
  }
  return undefined;
}
