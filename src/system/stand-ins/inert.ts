import { inspect } from 'node:util';

/** For each inert value, the call that it came from. */
const origins = new WeakMap<object, string>();

let anyMade = false;

/** Whether `value` is the result of a skipped call, or was read from one. */
export function isInert(value: unknown): boolean {
  return originOfInert(value) !== undefined;
}

/** The skipped call that `value` came from, such as `http.createHttp of @kit.NetworkKit`. */
export function originOfInert(value: unknown): string | undefined {
  return typeof value === 'function' ? origins.get(value) : undefined;
}

/** False until a call has been skipped: until then no store needs to look for inert values. */
export function anyInertValues(): boolean {
  return anyMade;
}

const MARK = /\[skipped: ([^\]\n]+)\]/;

/** The skipped call whose result was turned into a part of `text`. */
export function originInText(text: string): string | undefined {
  return MARK.exec(text)?.[1];
}

/** What serialisers and test frameworks look for to tell what kind of object they hold. */
const PROBES = new Set(['asymmetricMatch', 'nodeType', 'tagName', 'mock']);

/**
 * The result of a skipped call. Whatever is read from it, or returned by calling it, is inert too.
 * As a list it is empty, as a number 0, and as text it names its call.
 */
export function inert(origin: string): object {
  anyMade = true;
  return createInert(origin, true);
}

/** `await` must end, so what it yields is an inert value without `then`. */
function createInert(origin: string, thenable: boolean): object {
  const describe = (): string => `[skipped: ${origin}]`;
  const members = new Map<string | symbol, unknown>([
    [Symbol.toPrimitive, (hint: string) => (hint === 'number' ? 0 : describe())],
    [Symbol.iterator, function* () {}],
    [Symbol.asyncIterator, async function* () {}],
    ['toString', describe],
    ['toJSON', describe],
    ['length', 0],
  ]);
  // `await` and `Promise.all` pass the engine's own functions. An app's callbacks never fire.
  const then = (resolve: unknown): object => {
    if (isResolver(resolve)) resolve(createInert(origin, false));
    return inert(origin);
  };
  members.set('then', thenable ? then : undefined);

  const target = Object.defineProperty(function () {}, inspect.custom, { value: describe });
  const self: object = new Proxy(target, {
    get(_, name, receiver) {
      if (name === 'prototype' || name === inspect.custom)
        return Reflect.get(target, name) as unknown;
      // A subclass must not find its own unset static fields here.
      if (receiver !== self) return Reflect.get(target, name) as unknown;
      if (members.has(name)) return members.get(name);
      if (typeof name === 'symbol' || /^(__|\$\$|@@)/.test(name) || PROBES.has(name))
        return undefined;
      members.set(name, createInert(origin, false));
      return members.get(name);
    },
    set(_, name, value, receiver: object) {
      if (receiver !== self) return Reflect.set({}, name, value, receiver);
      members.set(name, value);
      return true;
    },
    apply: () => inert(origin),
    construct: (_, __, newTarget) =>
      newTarget === self
        ? createInert(origin, false)
        : (Reflect.construct(Object, [], newTarget) as object),
  });
  origins.set(self, origin);
  return self;
}

function isResolver(value: unknown): value is (result: unknown) => void {
  return (
    typeof value === 'function' &&
    !isInert(value) &&
    value.name === '' &&
    Function.prototype.toString.call(value).includes('[native code]')
  );
}
