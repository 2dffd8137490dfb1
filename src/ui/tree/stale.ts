// Tells the developer when the screen no longer matches the data, as it would not on a device.
import { inspect, isDeepStrictEqual } from 'node:util';
import { untracked } from '../state/tracking.js';
import { fieldsOf } from './description.js';
import type { Element } from './element.js';

/** A value that a statement used, and a harmless way to read it again. */
export interface Shown {
  readonly role: keyof typeof GISTS;
  readonly read: () => unknown;
  readonly gist: unknown;
}

const simple = (value: unknown): unknown => (Object(value) === value ? 'an object' : value);

/** As much of a value as decides what is shown. */
const GISTS = {
  text: simple,
  argument: simple,
  count: simple,
  condition: Boolean,
  list: (items: unknown): unknown => (Array.isArray(items) ? items.length : undefined),
};

let reader: Element | undefined;

export function rememberingShown<T>(element: Element, read: () => T): T {
  const outer = reader;
  reader = element;
  element.shown = [];
  try {
    return read();
  } finally {
    reader = outer;
  }
}

export function shown(role: Shown['role'], read: () => unknown): unknown {
  const value = read();
  reader?.shown.push({ role, read, gist: GISTS[role](value) });
  return value;
}

const UNOBSERVED =
  'ArkUI sees only an assignment to a state variable or to the first level of its object. ' +
  'Assign the variable anew, or use @Observed with @ObjectLink, or @ObservedV2 with @Trace.';
const FOREIGN =
  "A statement follows only the V1 variables of the struct that it belongs to, and not another's " +
  'that it reads through a function or a @LocalBuilder. Pass the value as a @Prop or a @Link.';
const NOT_NOTIFIED = 'LazyForEach changes only when the data source calls its listeners.';
const BY_VALUE =
  'A @Builder does not follow what it is given by value. Pass one object literal, such as ' +
  '{ count: this.count }.';

export function explainStale(element: Element): void {
  for (const [index, { role, read, gist }] of element.shown.entries()) {
    let now: unknown;
    try {
      now = untracked(() => GISTS[role](read()));
    } catch {
      continue;
    }
    if (Object.is(now, gist)) continue;
    element.shown.splice(index, 1);
    const source = String(read).replace(/^\(\) => /, '');
    const [what = source, remedy = element.reader?.hasReadForeign ? FOREIGN : UNOBSERVED] =
      {
        list: [`the length of ${source}`],
        count: ['totalCount()', NOT_NOTIFIED],
        argument: [source, BY_VALUE],
      }[role as string] ?? [];
    return explain(element, `${what} was ${inspect(gist)} and is now ${inspect(now)}. ${remedy}`);
  }
}

/** For an item that a loop kept because its key is the same, although the data is new. */
export function explainKeptItem(item: Element, key: string, before: unknown, now: unknown): void {
  if (before === now) return;
  const outdated = Object.entries(fieldsOf(before)).find(([name, value]) => {
    if (isDeepStrictEqual(value, fieldsOf(now)[name]) || Object(value) === value) return false;
    return [...item.downwards()].some(({ text, state }) =>
      typeof value === 'boolean'
        ? [state.select, state.isOn, state.checked].includes(value)
        : value !== '' && text?.includes(String(value)),
    );
  });
  const what = Object(before) === before ? outdated?.[0] : 'value';
  if (!what) return;
  explain(
    item,
    `the item with the key ${inspect(key)} has a new ${what}, but an item whose key is ` +
      'unchanged is not built again. Put what can change into the key.',
  );
}

function explain({ scope, place }: Element, cause: string): void {
  const message = `${place}: the screen is out of date, as it would be on a device: ${cause}`;
  scope.device.hints.report('stale-screen', message);
}
