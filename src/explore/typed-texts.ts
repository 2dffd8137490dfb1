// The texts that a run typed. Each is unique, so it can be followed into stores and onto screens.
import type { Step } from '../scenario/step.js';
import type { Store, Stores } from './trace.js';

/** Anything shorter, and any date, time or amount, could turn up by chance. */
const FOLLOWED = /\p{L}.*\p{L}.*\p{L}.*\p{L}|^\d{7,}$|\p{Script=Han}{2}/u;

const NONE: ReadonlySet<string> = new Set();

export class TypedTexts {
  /** By the text in lower case, as an app may change that. */
  readonly #texts = new Map<string, string>();
  readonly #seen = new Set<string>();
  #inStores = new WeakMap<Store, ReadonlySet<string>>();

  constructor(steps: readonly Step[] = []) {
    for (const step of steps) this.note(step);
  }

  note(step: Step): void {
    if (step.do !== 'type' || !FOLLOWED.test(step.text)) return;
    const lower = step.text.toLowerCase();
    // One that is typed twice, such as a password, says nothing of where it came from.
    if (this.#seen.has(lower)) this.#texts.delete(lower);
    else this.#texts.set(lower, step.text);
    this.#seen.add(lower);
    this.#inStores = new WeakMap();
  }

  in(text: string | undefined): string[] {
    if (!text || this.#texts.size === 0) return [];
    const haystack = text.toLowerCase();
    const found: string[] = [];
    for (const [lower, typed] of this.#texts) if (haystack.includes(lower)) found.push(typed);
    return found;
  }

  /** As `text` spells it. */
  readonly firstIn = (text: string): string | undefined =>
    this.in(text)
      .filter((typed) => text.includes(typed))
      .sort((a, b) => text.indexOf(a) - text.indexOf(b))[0];

  /** In the key or in the value of a row that exists. */
  inRow(key: string, value: string | undefined): string[] {
    return value === undefined ? [] : this.in(`${key}\n${value}`);
  }

  inStore(store: Store | undefined): ReadonlySet<string> {
    if (!store) return NONE;
    let found = this.#inStores.get(store);
    if (!found) this.#inStores.set(store, (found = new Set(this.in([...store.rows].join('\n')))));
    return found;
  }

  inStores(
    devices: Iterable<Stores | undefined>,
    isWanted = (store: Store): boolean => !!store,
  ): Set<string> {
    const found = new Set<string>();
    for (const stores of devices) {
      for (const store of stores?.values() ?? [])
        if (isWanted(store)) for (const text of this.inStore(store)) found.add(text);
    }
    return found;
  }

  /** Blanks what differs from run to run: typed texts, numbers and random ids. */
  pattern(text: string): string {
    const blanked = this.in(text).reduce((rest, typed) => rest.replaceAll(typed, '#'), text);
    return blanked.replace(/[\da-f-]{12,}|[a-z\d]*\d[a-z\d]*/gi, '#').replace(/#[#_.:-]*#/g, '#');
  }
}
