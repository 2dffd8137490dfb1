// A built-in component is data: any name makes a node, and any attribute is recorded.
import { isResource } from '../../system/resources/resource.js';
import { buildInto, nextChild, under } from './building.js';
import { Description, isPlainObject } from './description.js';
import type { Behaviour, Element } from './element.js';
import { plainValue, textOf } from './plain-value.js';

export type Statement = (create: (...args: unknown[]) => object) => unknown;

/** What gives components and attributes their behaviour. */
export const behaviours = {
  byType: new Map<string, (element: Element) => Behaviour>(),
  /** Each runs after every update of a node. */
  common: [] as ((element: Element, isFirst: boolean) => void)[],
};

/** These make no node of their own. */
const TRANSPARENT = ['ForEach', 'LazyForEach', 'Repeat', 'WithTheme'];
const LABELLED = ['Text', 'Span', 'Button', 'RichText'];
const TEXT_OPTIONS: Record<string, string> = { MenuItem: 'content', Marquee: 'src' };

export function node(type: string, place: string, statement: Statement): Element {
  const element = nextChild(place);
  mountNode(element, type, statement);
  return element;
}

function mountNode(element: Element, type: string, statement: Statement): void {
  if (!TRANSPARENT.includes(type)) element.type = type;
  element.behaviour = behaviours.byType.get(type)?.(element) ?? {};
  let isFirst = true;
  const read = (): void => {
    const description = new Description();
    statement((...args) => description.create(args));
    describe(element, description);
    element.behaviour.read?.();
  };
  element.scope.window.updates.keepFresh(element, read, () => {
    const wasFirst = isFirst;
    isFirst = false;
    if (element.behaviour.update) element.behaviour.update(wasFirst);
    else if (wasFirst) buildChildren(element);
    applyCommon(element, wasFirst);
  });
}

export function applyCommon(element: Element, isFirst: boolean): void {
  if (element.type) for (const apply of behaviours.common) apply(element, isFirst);
}

export function buildChildren(element: Element, into = element): void {
  buildInto(into, element.description!.children);
}

/** Takes a statement's result as the element's, and turns it into plain data. */
export function describe(element: Element, description: Description): void {
  element.description = description;
  const { type } = element;
  if (!type) return;
  const { device } = element.scope;
  const attributes: Record<string, unknown> = {};
  const { args, options } = description;
  try {
    for (const [index, arg] of args.entries()) {
      const value = plainValue(device, arg, type, 'content');
      if (isPlainObject(value) && !isResource(arg)) Object.assign(attributes, value);
      else if (index === 0 && !LABELLED.includes(type) && value !== true) {
        attributes[/Image|Symbol/.test(type) ? 'src' : 'content'] = value;
      }
    }
    for (const [name, values] of description.attributes) {
      const plain = values.map((value, index) =>
        plainValue(device, value, type, index > 0 ? `${name}#${index}` : name),
      );
      attributes[name] = plain.length > 1 ? plain : plain.length === 0 || plain[0];
    }
    if (LABELLED.includes(type)) element.text = textOf(device, args[0]);
    else if (type === 'Hyperlink') element.text = textOf(device, args[1] ?? args[0]);
    else if (type in TEXT_OPTIONS) element.text = textOf(device, options[TEXT_OPTIONS[type]!]);
  } catch (error) {
    if (error instanceof Error) error.message = `${element.place}: ${error.message}`;
    throw error;
  }
  element.attributes = attributes;
}

/** Adds a node that the system draws, such as a dialog's button. */
export function addNode(
  parent: Element,
  type: string,
  content?: unknown,
  attributes: Record<string, unknown> = {},
): Element {
  return under(parent, () =>
    node(type, parent.place, (create) => {
      const recorder = create(...(content === undefined ? [] : [content]));
      for (const [name, value] of Object.entries(attributes)) {
        if (value !== undefined) (Reflect.get(recorder, name) as (value: unknown) => void)(value);
      }
    }),
  );
}

/** Adds what ArkUI takes as a title or a label: a builder, `{ builder }`, or a text. */
export function addContent(parent: Element, content: unknown, ...args: unknown[]): void {
  const builder = isPlainObject(content) ? content.builder : content;
  if (typeof builder === 'function') buildInto(parent, builder, ...args);
  else if (textOf(parent.scope.device, content)) addNode(parent, 'Text', content);
}
