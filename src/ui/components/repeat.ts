import { Traced } from '../state/traced.js';
import { buildInto } from '../tree/building.js';
import { fieldsOf } from '../tree/description.js';
import { type Behaviour, Element } from '../tree/element.js';
import { explainKeptItem } from '../tree/stale.js';
import { type KeyOf, listOf } from './loops.js';

interface Wanted {
  readonly key: string;
  readonly value: unknown;
  readonly template: unknown;
}

interface Built {
  readonly child: Element;
  readonly template: unknown;
  readonly item: Traced;
  readonly index: Traced;
  value: unknown;
}

/** Unlike `ForEach`, it hands the nodes of an item that has gone to a new one, with their state. */
export function repeat(element: Element): Behaviour {
  let wanted: Wanted[];
  let built = new Map<string, Built>();
  const identities = new WeakMap<object, number>();
  let lastIdentity = 0;
  const defaultKey = (value: unknown, index: number): string => {
    if (typeof value !== 'object' || value === null) return `${index}__${String(value)}`;
    if (!identities.has(value)) identities.set(value, ++lastIdentity);
    return `${index}__${identities.get(value)}`;
  };
  const build = ({ value, template }: Wanted, at: number): Built => {
    const child = new Element(element, element.scope, element.place);
    const [item, index] = [new Traced(value), new Traced(at)];
    buildInto(child, element.description!.templates.get(template) ?? element.given('each'), {
      get item() {
        return item.get();
      },
      get index() {
        return index.get();
      },
    });
    return { child, template, item, index, value };
  };
  return {
    read() {
      const values = listOf(element.description!.args[0]);
      const keyOf = (element.given('key') as KeyOf | undefined) ?? defaultKey;
      let keys = values.map((value, index) => String(keyOf(value, index)));
      if (new Set(keys).size < keys.length) {
        keys = values.map(defaultKey);
        element.scope.device.hints.report(
          'repeated-key',
          `${element.place}: two items have the same key, so Repeat tells all items apart by their ` +
            'index, as on a device. Give each item a key of its own.',
        );
      }
      const templateOf = element.given('templateId') as KeyOf | undefined;
      wanted = values.map((value, index) => {
        const template = templateOf?.(value, index);
        const prefix = typeof template === 'string' ? `${template} ` : '';
        return { key: prefix + keys[index]!, value, template };
      });
    },
    update() {
      const isVirtual = element.description!.attributes.has('virtualScroll');
      const reuses = fieldsOf(element.given('virtualScroll')).reusable !== false;
      const keys = new Set(wanted.map(({ key }) => key));
      const spare = [...built].flatMap(([key, old]) => (keys.has(key) ? [] : old));
      const before = built;
      built = new Map();
      for (const [at, next] of wanted.entries()) {
        const kept = before.get(next.key);
        const free =
          kept || !reuses ? -1 : spare.findLastIndex((old) => old.template === next.template);
        const entry = kept ?? (free < 0 ? build(next, at) : spare.splice(free, 1)[0]!);
        // Without virtualScroll, an item whose key is unchanged is not told its new value.
        if (kept && !isVirtual) explainKeptItem(kept.child, next.key, kept.value, next.value);
        else if (entry.value !== next.value) entry.item.set((entry.value = next.value));
        entry.index.set(at);
        built.set(next.key, entry);
      }
      element.children = [...built.values()].map(({ child }) => child);
      for (const { child } of spare) child.dispose();
    },
  };
}
