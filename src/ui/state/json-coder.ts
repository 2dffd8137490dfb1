// How PersistenceV2 saves an object: as plain JSON, which is read back into a default object.
import { isRecord } from '../../base/guards.js';
import { type Class, declaredType } from './class-decorators.js';
import { propertiesOf } from './traced.js';

/** Is told of a value that does not come back. */
export type OnLoss = (what: string) => void;

export function toJson(root: object): string {
  const above: unknown[] = [];
  const plain = (given: unknown): unknown => {
    const toJSON = isRecord(given) ? given.toJSON : undefined;
    const value: unknown = typeof toJSON === 'function' ? toJSON.call(given) : given;
    if (typeof value !== 'object' || value === null) return value;
    if (above.includes(value)) throw new TypeError('The object holds itself');
    above.push(value);

    const result = isList(value)
      ? Array.from(value as Iterable<unknown>, plain)
      : Object.fromEntries(propertiesOf(value).map(([key, part]) => [key, plain(part)]));
    above.pop();
    return result;
  };
  return JSON.stringify(plain(root));
}

const mismatch = (target: unknown, source: unknown, key: string): Error =>
  new Error(
    `The type of target '${typeof target}' mismatches the type of source '${typeof source}' in ${key}`,
  );

/** What a property holds by default decides how its saved value is read, unless it has a `@Type`. */
export function readInto(target: object, source: object, onLoss: OnLoss): void {
  for (const [key, saved] of Object.entries(source)) {
    const usual: unknown = Reflect.get(target, key);
    if (typeof usual === 'function') continue;
    const value = restored(usual, saved, { key, Type: declaredType(target, key), onLoss });
    // Like an assignment in the app's code, this throws for a property that has only a getter.
    if (value !== usual || typeof saved !== 'object')
      (target as Record<string, unknown>)[key] = value;
  }
}

interface Property {
  readonly key: string;
  readonly Type: Class | undefined;
  readonly onLoss: OnLoss;
}

function restored(usual: unknown, saved: unknown, property: Property): unknown {
  const { key, Type, onLoss } = property;
  if (saved === null) {
    if (isList(usual)) return listInto(usual, [], property);
    if (usual === null || (Type && typeof usual === 'object')) return null;
    onLoss(`${key} was saved as null, and has its default again`);
    return usual;
  }
  if (Array.isArray(saved)) return listInto(usual, saved, property);
  const target = usual ?? (Type && new Type());
  if (target === undefined) {
    onLoss(`${key} has no default value and no @Type, so what was saved for it is not read`);
  } else if (isRecord(saved)) {
    if (!isRecord(target)) throw mismatch(target, saved, key);
    readInto(target, saved, onLoss);
  } else if (target instanceof Date) return new Date(saved as string);
  else if (typeof target === 'string') return (saved as number).toString();
  else if (typeof target === typeof saved) return saved;
  else throw mismatch(target, saved, key);
  return target;
}

const isList = (value: unknown): value is unknown[] | Set<unknown> | Map<unknown, unknown> =>
  Array.isArray(value) || value instanceof Set || value instanceof Map;

function listInto(list: unknown, saved: unknown[], property: Property): unknown {
  const { key, Type, onLoss } = property;
  if (!isList(list)) throw mismatch(list, saved, key);
  const missesType = (): Error =>
    new Error(`Miss @Type in array defined, the property name is ${key}`);
  const itemOf = (item: unknown, usual?: unknown): unknown => {
    if (Array.isArray(item)) return listInto(usual ?? [], item, property);
    if (!isRecord(item)) return item;
    const target = usual ?? (Type && new Type());
    if (!isRecord(target)) throw missesType();
    readInto(target, item, onLoss);
    return target;
  };
  if (Array.isArray(list)) {
    if (!Type && typeof saved[0] === 'object') throw missesType();
    list.length = saved.length;
    for (const [index, item] of saved.entries()) list[index] = itemOf(item, list[index]);
    return list;
  }
  list.clear();
  for (const item of saved) {
    if (list instanceof Set) list.add(itemOf(item));
    else if (Array.isArray(item) && typeof item[0] === 'string') list.set(item[0], itemOf(item[1]));
    else onLoss(`the Map ${key} loses each entry whose key is not a string`);
  }
  return list;
}
