// Components that hold a choice of the user's. What the app gives them replaces it on each update.
import { quote } from '../../base/text.js';
import { fieldsOf } from '../tree/description.js';
import type { Behaviour, Element } from '../tree/element.js';
import { addNode, buildChildren } from '../tree/nodes.js';
import { textOf } from '../tree/plain-value.js';

/** Changes a choice, tells a variable that is bound to it, and calls the app's handler. */
export function choose(element: Element, name: string, value: unknown, ...args: unknown[]): void {
  element.state[name] = value;
  element.description!.assign(name, value);
  element.fire('onChange', value, ...args);
}

function groupOf(element: Element, type: string): Element[] {
  const { group } = element.attributes;
  const root = [...element.upwards()].at(-1)!;
  const isMember = (other: Element): boolean =>
    other.type === type && other.attributes.group === group;
  return group === undefined ? [] : [...root.downwards()].filter(isMember);
}

/** On or off. As on a device, `onChange` also reports a change that the app made. */
function twoState(element: Element, name: string, changed?: () => void): Behaviour {
  return {
    update(isFirst) {
      const given = element.attributes[name];
      if (isFirst) {
        element.state[name] = Boolean(given);
        return buildChildren(element);
      }
      if (given === undefined || Boolean(given) === element.state[name]) return;
      const value = (element.state[name] = Boolean(given));
      element.scope.window.updates.afterwards(element, () => {
        element.fire('onChange', value);
        changed?.();
      });
    },
    tap() {
      choose(element, name, !element.state[name]);
      changed?.();
    },
  };
}

export const toggle = (element: Element): Behaviour => twoState(element, 'isOn');

function reportToGroup(member: Element): void {
  const boxes = groupOf(member, 'Checkbox');
  const name = boxes.filter(({ state }) => state.select).map(({ attributes }) => attributes.name);
  const status = name.length === boxes.length ? 0 : name.length > 0 ? 1 : 2;
  for (const group of groupOf(member, 'CheckboxGroup')) {
    group.description!.assign('selectAll', (group.state.selectAll = status === 0));
    group.fire('onChange', { name, status });
  }
}

export const checkbox = (element: Element): Behaviour =>
  twoState(element, 'select', () => reportToGroup(element));

export function checkboxGroup(element: Element): Behaviour {
  const selectAll = (all: boolean): void => {
    for (const box of groupOf(element, 'Checkbox')) {
      if (box.state.select !== all) choose(box, 'select', all);
    }
    reportToGroup(element);
  };
  return {
    update() {
      const all = element.attributes.selectAll;
      if (typeof all !== 'boolean' || all === (element.state.selectAll ?? false)) return;
      element.scope.window.updates.afterwards(element, () => selectAll(all));
    },
    tap: () => selectAll(!element.state.selectAll),
  };
}

export function radio(element: Element): Behaviour {
  const uncheckOthers = (): void => {
    if (!element.state.checked) return;
    for (const other of groupOf(element, 'Radio')) {
      if (other !== element && other.state.checked) choose(other, 'checked', false);
    }
  };
  const behaviour = twoState(element, 'checked', uncheckOthers);
  return { ...behaviour, tap: () => void (element.state.checked || behaviour.tap!()) };
}

/** The index of an option, given as its text. */
export function optionIndex({ type }: Element, options: readonly unknown[], text: string): number {
  const index = options.indexOf(text);
  if (index >= 0) return index;
  throw new Error(`This ${type} has no option ${quote(text)}. It has: ${options.join(', ')}.`);
}

export function select(element: Element): Behaviour {
  const { device, window } = element.scope;
  const labels = (): (string | undefined)[] =>
    Object.values(element.description!.options).map((item) => textOf(device, fieldsOf(item).value));
  const pick = (index: number): void => {
    element.text = element.state.value = labels()[index];
    element.description!.assign('selected', (element.state.selected = index));
    element.description!.assign('value', element.text);
    element.fire('onSelect', index, element.text);
  };
  return {
    update() {
      const { value, selected } = element.attributes;
      for (const name of ['value', 'selected']) delete element.state[name];
      element.state.options = labels();
      element.text = textOf(device, value) ?? labels()[Number(selected)] ?? element.text;
    },
    tap() {
      const menu = window.overlays.open('Menu', element);
      for (const [index, content] of labels().entries()) {
        addNode(menu, 'MenuItem', { content }, { onClick: () => pick(index) });
      }
    },
    enter: (text) => pick(optionIndex(element, labels(), text)),
  };
}

function numberFor({ type }: Element, text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  throw new Error(`A ${type} takes a number, not ${quote(text)}.`);
}

function numberOr(value: unknown, fallback: number): number {
  return typeof value === 'number' ? value : fallback;
}

/** The user's choice lasts until the app gives one. */
export function followGiven(element: Element, name: string): void {
  if (element.attributes[name] !== undefined) delete element.state[name];
}

/** Its letters are texts that can be tapped. */
export function alphabetIndexer(element: Element): Behaviour {
  const select = (index: number): void => {
    element.description!.assign('selected', (element.state.selected = index));
    element.fire('onSelect', index);
    element.fire('onSelected', index);
  };
  return {
    update() {
      followGiven(element, 'selected');
      element.clear();
      for (const [index, letter] of [element.attributes.arrayValue ?? []].flat().entries()) {
        addNode(element, 'Text', letter, { onClick: () => select(index) });
      }
    },
  };
}

export function slider(element: Element): Behaviour {
  const [BEGIN, MOVING, END] = [0, 1, 2];
  let isHeld = false;
  const slideTo = (wanted: (current: number, range: number) => number, letsGo = true): void => {
    const { attributes, state } = element;
    const min = numberOr(attributes.min, 0);
    const max = numberOr(attributes.max, 100);
    const step = numberOr(attributes.step, 1) || 1;
    const current = numberOr(state.value ?? attributes.value, min);
    const stepped = min + Math.round((wanted(current, max - min) - min) / step) * step;
    const value = Math.min(max, Math.max(min, Number(stepped.toPrecision(12))));
    const begins = !isHeld;
    isHeld = !letsGo;
    if (begins) element.fire('onChange', current, BEGIN);
    if (begins || value !== current) choose(element, 'value', value, MOVING);
    if (letsGo) element.fire('onChange', value, END);
  };
  return {
    update: () => followGiven(element, 'value'),
    enter: (text) => slideTo(() => numberFor(element, text)),
    slide: (text) => slideTo(() => numberFor(element, text), false),
    swipe({ x }) {
      slideTo((current, range) => current + (x / element.size.width) * range);
      return true;
    },
  };
}

export function rating(element: Element): Behaviour {
  return {
    update: () => followGiven(element, 'rating'),
    enter(text) {
      if (element.attributes.indicator) return;
      const stars = numberOr(element.attributes.stars, 5);
      choose(element, 'rating', Math.min(stars, Math.max(0, numberFor(element, text))));
    },
  };
}

export function counter(element: Element): Behaviour {
  const button = (label: string, event: string): Element =>
    addNode(element, 'Button', label, { onClick: () => element.fire(event) });
  return {
    update(isFirst) {
      if (!isFirst) return;
      button('-', 'onDec');
      buildChildren(element);
      button('+', 'onInc');
    },
  };
}

/** It takes its dots as text, such as `0,1,2,5`. */
export function patternLock(element: Element): Behaviour {
  return {
    enter(text) {
      const dots = text.match(/\d/g)?.map(Number) ?? [];
      if (!/^[0-8]([, ]*[0-8])*$/.test(text) || new Set(dots).size < dots.length) {
        throw new Error(
          `A PatternLock takes different dots from 0 to 8, such as 0,1,2,5, not ${quote(text)}.`,
        );
      }
      for (const dot of dots) element.fire('onDotConnect', dot);
      element.fire('onPatternComplete', dots);
    },
  };
}
