export interface Queued {
  readonly due: number;
  /** Of two that are due together, the one that was added first has the lower. */
  sequence: number;
  /** Where it is in the heap; -1 when it is in none. */
  place: number;
}

/** Timers, the earliest first. Most are cleared before they fire, so any can be removed cheaply. */
export class TimerHeap<T extends Queued> {
  readonly #items: T[] = [];
  #added = 0;

  get first(): T | undefined {
    return this.#items[0];
  }

  add(item: T): void {
    item.sequence = this.#added++;
    this.#settle(item, this.#items.length);
  }

  remove(item: T): void {
    const last = this.#items.pop()!;
    if (last !== item) this.#settle(last, item.place);
    item.place = -1;
  }

  /** Puts `item` into the gap at `place`, or as far above or below it as its order demands. */
  #settle(item: T, place: number): void {
    const items = this.#items;
    for (;;) {
      const [parent, left] = [(place - 1) >> 1, 2 * place + 1];
      const child = isBefore(items[left + 1], items[left]) ? left + 1 : left;
      const next = place > 0 && isBefore(item, items[parent]) ? parent : child;
      if (next === child && !isBefore(items[child], item)) break;
      (items[place] = items[next]!).place = place;
      place = next;
    }
    (items[place] = item).place = place;
  }
}

function isBefore(a: Queued | undefined, b: Queued | undefined): boolean {
  return !!a && !!b && (a.due < b.due || (a.due === b.due && a.sequence < b.sequence));
}
