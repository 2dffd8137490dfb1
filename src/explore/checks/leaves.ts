// Stored values are mostly JSON. A check looks at their fields one by one.
import { isRecord } from '../../base/guards.js';

export type Leaf = string | number | boolean | null;

function parsed(text: string): unknown {
  if (!/^([[{]|-?\d|true$|false$)/.test(text)) return text;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** By path. A list has its `length`, and an item with an id is found by that. */
export function leavesOf(text: string | undefined): Map<string, Leaf> {
  const leaves = new Map<string, Leaf>();
  const visit = (given: unknown, path: string): void => {
    const value = typeof given === 'string' && /^[[{]/.test(given) ? parsed(given) : given;
    if (Array.isArray(value)) {
      leaves.set(`${path}.length`, value.length);
      for (const [index, item] of value.entries()) {
        const id = isRecord(item) ? (item.id ?? item.uuid ?? item.key) : undefined;
        visit(item, `${path}[${JSON.stringify(id ?? index)}]`);
      }
    } else if (isRecord(value)) {
      for (const [name, member] of Object.entries(value)) visit(member, `${path}.${name}`);
    } else leaves.set(path, value as Leaf);
  };
  if (text !== undefined) visit(parsed(text), '');
  return leaves;
}

/** The smallest object in a value that holds `typed`; or else the value. */
export function recordWith(typed: string, text: string): string {
  const leaves = [...leavesOf(text)];
  const path =
    leaves.find(([, leaf]) => String(leaf).toLowerCase().includes(typed.toLowerCase()))?.[0] ?? '';
  const parent = path.replace(/\.[^.[\]]*$/, '');
  return JSON.stringify(
    leaves
      .filter(([other]) => other.startsWith(parent))
      .map(([other, leaf]) => [other.slice(parent.length), leaf]),
  );
}

export function fieldInWords(path: string): string {
  if (path.endsWith('.length')) return 'the length of its list';
  return path === '' ? 'its value' : `its field ${path.replace(/^\./, '')}`;
}
