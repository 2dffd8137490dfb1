// Both versions of state management observe an array, a Map, a Set or a Date through its methods.
import { isDeepStrictEqual } from 'node:util';

const MUTATORS =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|add|delete|clear|set\w*)$/;

export function isCollection(value: unknown): value is object {
  return [Array, Map, Set, Date].some((type) => value instanceof type);
}

/** Our own classes and the language's have private state, which a proxy would hide from them. */
export function canBeProxied(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  if (isCollection(value)) return true;
  return Object.prototype.toString.call(value) === '[object Object]' && !hasPrivateState(value);
}

const privateByPrototype = new WeakMap<object, boolean>();

function hasPrivateState(value: object): boolean {
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (!prototype) return false;
  if (!privateByPrototype.has(prototype)) {
    const source = String(Reflect.get(prototype, 'constructor'));
    privateByPrototype.set(prototype, source.includes('this.#') || hasPrivateState(prototype));
  }
  return privateByPrototype.get(prototype)!;
}

/** A member of a collection as its proxy gives it: a method that changes it calls `changed`. */
export function collectionMember(
  target: object,
  key: string | symbol,
  proxy: object,
  changed: () => void,
): unknown {
  const member: unknown = Reflect.get(target, key);
  if (typeof member !== 'function' || key === 'constructor') return member;
  const mutates = typeof key === 'string' && MUTATORS.test(key) && key in builtInOf(target);
  // An array's other methods, and those of a subclass, read and write through the proxy.
  if (!mutates && (Array.isArray(target) || !(key in builtInOf(target)))) return member;
  return (...args: unknown[]): unknown => {
    // A sort in build() would otherwise refresh for ever.
    const before = key === 'sort' ? Array.from(target as unknown[]) : undefined;
    const result: unknown = Reflect.apply(member, target, args);
    const isSame = before?.every((item, index) => item === Reflect.get(target, index));
    if (mutates && !isSame) changed();
    return result === target ? proxy : result;
  };
}

function builtInOf(collection: object): object {
  return [Array, Map, Set, Date].find((type) => collection instanceof type)!.prototype;
}

let rendering = false;

export function whileRendering(render: () => void): void {
  const outer = rendering;
  rendering = true;
  try {
    render();
  } finally {
    rendering = outer;
  }
}

export function isRendering(): boolean {
  return rendering;
}

/** A device lets `build()` assign the same result again and again; only a real change counts there. */
export function isChange(before: unknown, after: unknown): boolean {
  return before !== after && !(rendering && isDeepStrictEqual(before, after));
}
