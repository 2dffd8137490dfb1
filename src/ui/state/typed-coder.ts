// Reads saved values that have kept their types: those of `globalConnect` from API 23 on.
import { isRecord } from '../../base/guards.js';
import { declaredType } from './class-decorators.js';
import { isCollection } from './observed-collections.js';
import { isBoxed } from './tagged-json.js';

type Create = () => object;

/** Puts `saved` into `root`. `createItem` makes the items of a root that is a collection. */
export function restoreTyped(root: object, saved: unknown, createItem?: Create): void {
  const done = new Map<unknown, unknown>();
  const restored = (usual: unknown, value: unknown, create?: Create): unknown => {
    if (!isRecord(value) || isBoxed(value)) return value;
    if (done.has(value)) return done.get(value);
    const item = (part: unknown): unknown => restored(undefined, part, create);
    if (value instanceof Date)
      return usual instanceof Date ? (usual.setTime(+value), usual) : value;
    if (Array.isArray(value)) {
      const list: unknown[] = Array.isArray(usual) ? usual : [];
      list.length = 0;
      for (const part of value) list.push(item(part));
      return list;
    }
    if (value instanceof Set) {
      const set = usual instanceof Set ? (usual.clear(), usual) : new Set();
      for (const part of value) set.add(item(part));
      return set;
    }
    if (value instanceof Map) {
      const map = usual instanceof Map ? (usual.clear(), usual) : new Map();
      for (const [key, part] of value) map.set(key, item(part));
      return map;
    }
    const target = isRecord(usual) && !isCollection(usual) ? usual : (create?.() ?? {});
    done.set(value, target);
    for (const [key, part] of Object.entries(value)) {
      const Type = declaredType(target, key);
      const before: unknown = Reflect.get(target, key);
      if (typeof before === 'function') continue;
      (target as Record<string, unknown>)[key] = restored(before, part, Type && (() => new Type()));
    }
    return target;
  };
  if (restored(root, saved, createItem) !== root) {
    throw new Error(`The class of target (${root.constructor.name}) mismatches what was saved`);
  }
}
