// Both versions of state management observe an array, a Map, a Set or a Date through its methods.

export function isCollection(value: unknown): value is object {
  return typeof value === 'object' && builtInOf(value) !== undefined;
}

function builtInOf(value: unknown): object | undefined {
  if (value instanceof Array) return Array.prototype as unknown[];
  if (value instanceof Map) return Map.prototype;
  if (value instanceof Set) return Set.prototype;
  return value instanceof Date ? Date.prototype : undefined;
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

/** V1 lets `push`, `shift` and their kin work through the proxy, so each item that moves is a change. */
export const V1_MUTATORS = /^(splice|sort|reverse|fill|copyWithin|add|delete|clear|set\w*)$/;
export const V2_MUTATORS = new RegExp(`^(push|pop|shift|unshift)$|${V1_MUTATORS.source}`);

/** A member of a collection as its proxy gives it: one of the `mutators` calls `changed`. */
export function collectionMember(
  target: object,
  key: string | symbol,
  proxy: object,
  mutators: RegExp,
  changed: (added: unknown[]) => void,
): unknown {
  const member: unknown = Reflect.get(target, key);
  if (typeof member !== 'function' || key === 'constructor' || !(key in builtInOf(target)!)) {
    return member;
  }
  const mutates = typeof key === 'string' && mutators.test(key);
  // An array's other methods, like those of a subclass, read and write through the proxy.
  if (!mutates && Array.isArray(target)) return member;
  return (...args: unknown[]): unknown => {
    const result: unknown = Reflect.apply(member, target, args);
    if (mutates) changed(args);
    return result === target ? proxy : result;
  };
}
