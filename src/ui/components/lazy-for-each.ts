import { isInert } from '../../system/stand-ins/inert.js';
import { Atom } from '../state/tracking.js';
import { buildInto } from '../tree/building.js';
import type { Behaviour, Element } from '../tree/element.js';
import { type Item, KeyedChildren, type KeyOf } from './loops.js';

interface DataSource {
  totalCount(): number;
  getData(index: number): unknown;
  registerDataChangeListener(listener: object): void;
  unregisterDataChangeListener?(listener: object): void;
}

/** Nothing is measured, so every item is built. An endless list must end somewhere. */
const MAX_ITEMS = 5000;

/** An item as it was read; or one that is to be read, and then built anew or matched by its key. */
type Slot = Item | 'added' | undefined;

/** It reads from its source only the items that the source says have changed. */
export function lazyForEach(element: Element): Behaviour {
  const children = new KeyedChildren(element);
  const notified = new Atom();
  const args = (): [DataSource?, KeyOf?, KeyOf?] => element.description!.args as [];
  let slots: Slot[] = [];
  let source: DataSource | undefined;
  /** Undefined from a notification until the next update. */
  let count: number | undefined;

  const told =
    <Args extends unknown[]>(edit: (...args: Args) => unknown) =>
    (...given: Args): void => {
      edit(...given);
      count = undefined;
      notified.changed();
    };
  const add = told((index: number) =>
    slots.splice(index, 0, index > slots.length ? undefined : 'added'),
  );
  const remove = told((index: number) => slots.splice(index, 1));
  const change = told((index: number) => (slots[index] = undefined));
  const move = told(
    (from: number, to: number) => ([slots[from], slots[to]] = [slots[to], slots[from]]),
  );
  const listener = {
    ...{ onDataAdd: add, onDataDelete: remove, onDataChange: change, onDataMove: move },
    ...{ onDataAdded: add, onDataDeleted: remove, onDataChanged: change, onDataMoved: move },
    onDataReloaded: told(() => (slots = [])),
    onDatasetChange: told((operations: { type: unknown; key?: unknown }[]) => {
      const keysTell = args()[2] && operations.every(({ key }) => key === undefined);
      const reloads = operations.some(({ type }) => type === 'reload');
      slots = keysTell || reloads ? [] : Array.from(slots, () => 'added');
    }),
  };
  element.onDispose(() => source?.unregisterDataChangeListener?.(listener));

  const readItems = (from: DataSource, length: number, keyOf?: KeyOf): Item[] => {
    const known = Array.from({ length }, (_, index) => slots[index]);
    const keys = new Set(known.map((slot) => typeof slot === 'object' && slot.key));
    return known.map((slot, index) => {
      if (typeof slot === 'object') return { ...slot, isNew: false };
      const value = from.getData(index);
      // The default key is the index alone, which an item that has moved since may still have.
      let key = String(keyOf ? keyOf(value, index) : index);
      while (!keyOf && keys.has(key)) key += '+';
      return { key, value, isNew: slot === 'added' };
    });
  };

  return {
    read: () => notified.read(),
    update() {
      const [given, generator, keyOf] = args();
      if (!given || isInert(given)) return;
      // As on a device, it stays with the first source that it is given.
      if (!source) (source = given).registerDataChangeListener(listener);
      if (count === undefined) {
        const total = source.totalCount();
        if (isInert(total)) return;
        count = total;
        if (total > MAX_ITEMS) explainCut(element, total);
        const items = readItems(source, Math.min(total, MAX_ITEMS), keyOf);
        slots = [...items];
        children.update(items, (child, value, index) => buildInto(child, generator, value, index));
      }
      element.shown.push({ role: 'count', read: () => given.totalCount(), gist: count });
    },
  };
}

function explainCut({ scope, place }: Element, count: number): void {
  scope.device.hints.report(
    'long-lazy-list',
    `${place}: the emulator builds the first ${MAX_ITEMS} of this list's ${count} items.`,
  );
}
