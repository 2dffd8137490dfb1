import { buildInto } from '../tree/building.js';
import { type Behaviour, Element } from '../tree/element.js';
import { explainKeptItem } from '../tree/stale.js';

export type KeyOf = (item: unknown, index: number) => unknown;

export interface Item {
  readonly key: string;
  readonly value: unknown;
  /** Whether it is built even if an earlier item had its key. */
  readonly isNew?: boolean;
}

const asJson = (value: unknown): string =>
  JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? `${part}` : part));

/** The children of a loop. One whose key is unchanged is kept as it is. */
export class KeyedChildren {
  #built = new Map<string, { child: Element; value: unknown }>();

  constructor(private readonly loop: Element) {}

  update(
    items: readonly Item[],
    build: (child: Element, value: unknown, index: number) => void,
  ): void {
    const { loop } = this;
    const before = this.#built;
    const keys = new Set(items.flatMap(({ key, isNew }) => (isNew ? [] : key)));
    for (const [key, { child }] of before) if (!keys.has(key)) child.dispose();
    this.#built = new Map();
    loop.children = [];
    for (const [index, { key, value }] of items.entries()) {
      if (this.#built.has(key)) {
        this.#explainRepeat(key);
        continue;
      }
      const kept = keys.has(key) ? before.get(key) : undefined;
      const child = kept?.child ?? new Element(loop, loop.scope, loop.place);
      this.#built.set(key, kept ?? { child, value });
      loop.children.push(child);
      if (!kept) build(child, value, index);
      else explainKeptItem(child, key, kept.value, value);
    }
  }

  #explainRepeat(key: string): void {
    const { scope, place } = this.loop;
    scope.device.hints.report(
      'repeated-key',
      `${place}: two items have the key ${JSON.stringify(key)}, so only the first is shown, as on ` +
        'a device. Give each item a key of its own.',
    );
  }
}

export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? Array.from(value) : [];
}

export function forEach(element: Element): Behaviour {
  const children = new KeyedChildren(element);
  let items: Item[];
  return {
    read() {
      const [list, generator, keyOf] = element.description!.args as [unknown, KeyOf, KeyOf?];
      // ArkUI adds the index to the key if the item is told its index and the key is not.
      const addsIndex = !keyOf || (generator.length > 1 && keyOf.length < 2);
      items = listOf(list).map((value, index) => ({
        key: `${addsIndex ? `${index}__` : ''}${keyOf ? String(keyOf(value, index)) : asJson(value)}`,
        value,
      }));
    },
    update() {
      const generator = element.description!.args[1];
      children.update(items, (child, value, index) => buildInto(child, generator, value, index));
    },
  };
}
