// Carries the pages of a `Navigation` over a restart of the app.
import { Navigation } from '../components/navigation.js';
import type { NavPathInfo, NavPathStack } from '../components/nav-path-stack.js';
import { isPlainObject } from '../tree/description.js';
import type { Element } from '../tree/element.js';

/** The outermost first. */
function stacksIn(page: Element | undefined): NavPathStack[] {
  return [...(page?.downwards() ?? [])].flatMap(({ behaviour }) =>
    behaviour instanceof Navigation ? behaviour.info().pathStack : [],
  );
}

export function saveStacks(page: Element | undefined): string[] {
  return stacksIn(page).map(jsonOf);
}

export function restoreStack(page: Element | undefined, index: number, saved: string): void {
  const stack = stacksIn(page)[index];
  if (stack && jsonOf(stack) !== saved) stack.setPathStack(JSON.parse(saved) as NavPathInfo[]);
}

/** Up to the first page that cannot be opened again from data. */
function jsonOf({ destinations }: NavPathStack): string {
  const end = destinations.findIndex(({ info, holder }) => holder ?? !isData(info.param));
  const kept = destinations.slice(0, end < 0 ? undefined : end);
  return JSON.stringify(kept.map(({ info: { name, param } }) => ({ name, param })));
}

/** A function, or an instance of a class, is code of the run that has ended. */
function isData(value: unknown, above: readonly unknown[] = []): boolean {
  if (!Array.isArray(value) && !isPlainObject(value))
    return value === null || ['undefined', 'string', 'number', 'boolean'].includes(typeof value);
  return (
    !above.includes(value) && Object.values(value).every((part) => isData(part, [...above, value]))
  );
}
