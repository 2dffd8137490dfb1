import { inspect } from 'node:util';
import { setImmediate } from '../../base/time.js';

/** For each inert value, the call that it came from. */
const origins = new WeakMap<object, string>();

let anyMade = false;

/** Whether `value` is the result of a skipped call, or was read from one. */
export function isInert(value: unknown): boolean {
  return typeof value === 'function' && origins.has(value);
}

/** The skipped call that `value` came from, or that a part of the text `value` was made from. */
export function originOfInert(value: unknown): string | undefined {
  if (typeof value === 'string') return /\[skipped: ([^\]\n]+)\]/.exec(value)?.[1];
  return typeof value === 'function' ? origins.get(value) : undefined;
}

/** Until something has been skipped, no store needs to look for inert values. */
export function anyInertValues(): boolean {
  return anyMade;
}

/** What serialisers and test frameworks look for to tell what kind of object they hold. */
const PROBES = new Set(['then', 'toJSON', 'asymmetricMatch', 'nodeType', 'tagName', 'mock']);

/** Whether a platform module could have a member of this name. */
export function isMemberName(name: string | symbol): name is string {
  return typeof name === 'string' && /^[A-Za-z]/.test(name) && !PROBES.has(name);
}

/** Makes `value` count as inert, and gives it what lets it pass for a text or an empty list. */
export function markInert(value: object, target: object, origin: string): void {
  anyMade = true;
  origins.set(value, origin);
  const text = `[skipped: ${origin}]`;
  describeAs(target, text);
  Object.defineProperties(target, {
    toJSON: { value: () => text },
    [Symbol.iterator]: { value: () => [].values() },
  });
}

/** As a number it is NaN, which fails every comparison and so ends a counting loop. */
export function describeAs(target: object, text: string): void {
  const describe = { value: () => text, configurable: true };
  Object.defineProperties(target, {
    [Symbol.toPrimitive]: describe,
    [inspect.custom]: describe,
    toString: describe,
  });
}

/** The result of a skipped call. What is read from it, or returned by calling it, is inert too. */
export function inert(origin: string): object {
  const result = createInert(origin);
  // `await` and `Promise.all` pass functions of the engine's own. An app's callbacks never fire.
  const then = (resolve: unknown): object => {
    if (isResolver(resolve)) resolve(createInert(origin));
    return inert(origin);
  };
  return Object.assign(result, { then });
}

/** An inert value is truthy, so the usual conditions of a loop over results get real answers. */
const LOOP_ENDS = new Map<string, unknown>([
  ['done', true],
  ['length', 0],
  ...['hasNext', 'goToNextRow', 'moveToNext'].map((name) => [name, () => false] as const),
]);

function createInert(origin: string): object {
  const members = new Map<string | symbol, unknown>(LOOP_ENDS);
  const target = function (): void {};
  const self: object = new Proxy(target, {
    get(_, name, receiver) {
      // A subclass must not find its own unset static fields here.
      if (receiver !== self) return Reflect.get(target, name) as unknown;
      if (members.has(name)) return members.get(name);
      if (!isMemberName(name) || name === 'prototype' || name === 'toString') {
        return Reflect.get(target, name) as unknown;
      }
      members.set(name, createInert(origin));
      return members.get(name);
    },
    set(_, name, value, receiver: object) {
      if (receiver !== self) return Reflect.set({}, name, value, receiver);
      members.set(name, value);
      return true;
    },
    apply: (_, __, args) => skippedCall(origin, args),
    construct: (_, __, newTarget) =>
      newTarget === self ? createInert(origin) : inertHeir(origin, target, newTarget),
  });
  markInert(self, target, origin);
  return self;
}

const MAX_CALLS_IN_A_TURN = 200_000;
let callsInThisTurn = 0;

/** What a call with these arguments returns in place of doing anything. */
export function skippedCall(origin: string, args: readonly unknown[]): object | undefined {
  if (callsInThisTurn++ === 0) setImmediate(() => (callsInThisTurn = 0)).unref();
  if (callsInThisTurn > MAX_CALLS_IN_A_TURN) {
    callsInThisTurn = 0;
    throw new Error(
      `A loop waits for a real result from ${origin}, which was skipped. Supply it with registerStandIn.`,
    );
  }
  return isDecorating(args) ? undefined : inert(origin);
}

/** What a decorator returns would replace the app's class or method. */
function isDecorating([subject]: readonly unknown[]): boolean {
  const isClassOrPrototype =
    typeof subject === 'function' ||
    (typeof subject === 'object' && subject !== null && Object.hasOwn(subject, 'constructor'));
  if (!isClassOrPrototype) return false;
  const callers = new Error().stack?.split('\n', 7) ?? [];
  return callers.some((frame) => frame.includes('__decorateClass'));
}

/**
 * An instance of an app's class that extends a skipped one. What it would have inherited is inert;
 * a field that its own code assigns reads as undefined until then.
 */
export function inertHeir(origin: string, base: { prototype: unknown }, Heir: object): object {
  const inherited = new Proxy(
    {},
    {
      get(plain, name, instance: object): unknown {
        if (!isMemberName(name) || name in plain) return Reflect.get(plain, name);
        return assigns(instance.constructor, name) ? undefined : createInert(origin);
      },
    },
  );
  Object.setPrototypeOf(base.prototype, inherited);
  return Reflect.construct(Object, [], Heir as new () => object);
}

function assigns(Class: unknown, field: string): boolean {
  if (typeof Class !== 'function') return false;
  const source = Function.prototype.toString.call(Class);
  const isAssigned = ['=', '??=', '||='].some((sign) => source.includes(`this.${field} ${sign} `));
  return isAssigned || assigns(Object.getPrototypeOf(Class), field);
}

function isResolver(value: unknown): value is (result: unknown) => void {
  return (
    typeof value === 'function' &&
    !isInert(value) &&
    value.name === '' &&
    Function.prototype.toString.call(value).includes('[native code]')
  );
}
