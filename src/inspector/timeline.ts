import { wallClock } from '../base/time.js';
import { KEYS_PER_WRITE } from './happenings.js';
import { type Conflict, type Happening, ITEMS_PER_KIND, type TimelineItem } from './protocol.js';

/** Repeats within this time of an item are folded into it. */
const FOLD_MS = 2000;
/** How far back to look for an item to fold into. */
const FOLD_DEPTH = 16;
/** Misses, which fold whatever their keys, or they would crowd out the hints that matter. */
const ROUTINE_HINTS = new Set(['key-not-found', 'no-match']);

/** The latest things that happened, in bounded memory whatever the rate of events. */
export class Timeline {
  version = 0;
  dropped = 0;
  readonly #byKind = new Map<Happening['kind'], TimelineItem[]>();
  /** Nothing folds across a change to the network, which would tell the story out of order. */
  #barrier = 0;

  add(what: Happening): void {
    // The conflict's own item says the same, and shows the values better.
    if (what.kind === 'hint' && what.id === 'write-lost') return;
    if (what.kind === 'hint' && this.#repeatsRefusal(what.message)) {
      if (what.id !== 'sync-peer-not-launched') return;
      // No fault of the app's, so the hint stands in place of the refusal.
      this.#byKind.set(
        'refusal',
        this.#byKind.get('refusal')!.filter(({ id }) => id !== this.version),
      );
    }
    const items = this.#byKind.get(what.kind) ?? [];
    this.#byKind.set(what.kind, items);
    const version = ++this.version;
    const time = wallClock();
    if (what.kind === 'network') this.#barrier = version;
    if (
      what.kind === 'conflict' ? this.#addFinder(items, what) : this.#addRepeat(items, what, time)
    )
      return;
    items.push({ id: version, version, time, count: 1, what });
    if (items.length > ITEMS_PER_KIND) {
      items.shift();
      this.dropped++;
    }
  }

  since(version: number): TimelineItem[] {
    return [...this.#byKind.values()].flat().filter((item) => item.version > version);
  }

  /** Each device that meets two concurrent writes reports them, and that is one conflict. */
  #addFinder(items: TimelineItem[], what: Conflict): boolean {
    const at = items.findLastIndex((item) => isSameConflict(item.what, what));
    const item = items[at];
    if (item?.what.kind !== 'conflict') return false;
    const foundBy = [...new Set([...item.what.foundBy, ...what.foundBy])];
    items[at] = { ...item, version: this.version, what: { ...item.what, foundBy } };
    return true;
  }

  #addRepeat(items: TimelineItem[], what: Happening, time: number): boolean {
    for (let at = items.length - 1; at >= Math.max(items.length - FOLD_DEPTH, 0); at--) {
      const item = items[at]!;
      if (item.id <= this.#barrier || time - item.time > FOLD_MS) break;
      // Who wrote last decides a conflict, so no write moves below another device's.
      if (item.what.kind === 'write' && what.kind === 'write' && item.what.device !== what.device)
        break;
      const folded = fold(item.what, what);
      if (!folded) continue;
      items[at] = { ...item, version: this.version, count: item.count + 1, what: folded };
      return true;
    }
    return false;
  }

  /** A failed sync is reported twice in a row: as an event, and as a hint that quotes it. */
  #repeatsRefusal(hint: string): boolean {
    const last = this.#byKind.get('refusal')?.findLast(({ version }) => version === this.version);
    return last?.what.kind === 'refusal' && hint.endsWith(last.what.reason);
  }
}

function isSameConflict(a: Happening, b: Conflict): boolean {
  return (
    a.kind === 'conflict' &&
    a.key === b.key &&
    a.store === b.store &&
    a.winner.time === b.winner.time &&
    a.loser.time === b.loser.time
  );
}

/** One happening that stands for both, if they are alike. */
function fold(old: Happening, next: Happening): Happening | undefined {
  if (!('device' in old && 'device' in next) || old.device !== next.device) return undefined;
  if (old.kind === 'hint' && next.kind === 'hint' && old.id === next.id) {
    return old.message === next.message || ROUTINE_HINTS.has(old.id) ? old : undefined;
  }
  if (!('store' in old && 'store' in next) || old.store !== next.store) return undefined;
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
