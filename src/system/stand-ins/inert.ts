import { inspect } from 'node:util';
import { type Skip, SkipFailures } from './skip-failures.js';
import { AppErrors } from '../../device/app-errors.js';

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
    // For the conditions of compiled code: see loader/skipped-values.ts.
    $skipped: { value },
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

/** A loop over results ends at once. */
const LOOP_ENDS = Object.entries({ done: true, length: 0 });

/** Has no behaviour. What is read from it is inert too, and a call of it is skipped. */
export function inert(skip: Skip, given: object = {}): object {
  const members = new Map<string | symbol, unknown>([...LOOP_ENDS, ...Object.entries(given)]);
  const target = function (): void {};
  const self: object = new Proxy(target, {
    get(_, name, receiver) {
      // A subclass must not find its own unset static fields here.
      if (receiver !== self) return Reflect.get(target, name) as unknown;
      if (members.has(name)) return members.get(name);
      if (!isMemberName(name) || name === 'prototype' || name === 'toString') {
        return Reflect.get(target, name) as unknown;
      }
      members.set(name, inert({ ...skip, method: name }));
      return members.get(name);
    },
    set(_, name, value, receiver: object) {
      if (receiver !== self) return Reflect.set({}, name, value, receiver);
      members.set(name, value);
      return true;
    },
    apply: (_, __, args) => skippedCall(skip, args),
    construct: (_, __, newTarget) =>
      newTarget === self ? inert(skip) : inertHeir(skip, target, newTarget),
  });
  markInert(self, target, skip.origin);
  return self;
}

/** Does nothing, and says that it failed wherever the app has a branch for that. */
export function skippedCall(skip: Skip, args: readonly unknown[]): object {
  const failures = skip.device.service(SkipFailures);
  failures.countCall(skip);
  const fail = (handler: unknown): Promise<unknown> =>
    failures.later(skip, handler as () => unknown);
  const last = args.at(-1);
  if (takesError(last) && !NEVER_ENDS.test(skip.method)) {
    const errors = skip.device.service(AppErrors);
    void fail((error: Error) => errors.guard(() => void last(error, inert(skip))));
  }

  const $fail = (): never => {
    throw failures.nextError(skip);
  };
  const result: object = inert(skip, {
    then(succeed: unknown, handler?: unknown): unknown {
      // `await` passes a function of the engine's own. The app goes on, unless it is in a `try`.
      if (!isResolver(succeed)) return typeof handler === 'function' ? fail(handler) : result;
      if (!failures.isRetrying) succeed(inert(skip, { $fail }));
      return result;
    },
    catch: (handler: unknown) => (typeof handler === 'function' ? fail(handler) : result),
    finally(handler: () => unknown): object {
      void fail(() => handler());
      return result;
    },
  });
  return result;
}

/** The function that such a method takes is for events or items, and there are none. */
const NEVER_ENDS = /^(on|once|off|forEach|map|filter|find|some|every)(?![a-z])|Listener|Callback/;

/** Nothing else tells the callback for a call's end from a listener or a visitor. */
function takesError(callback: unknown): callback is (error: Error, data: object) => unknown {
  if (typeof callback !== 'function' || isInert(callback)) return false;
  const source = Function.prototype.toString.call(callback);
  const name = /^(?:async\b)?\s*(?:function\b)?[\s\w$]*\(\s*([\w$]+)/.exec(source)?.[1] ?? '';
  return /err/i.test(name) || (/^e\d*$/.test(name) && callback.length === 2);
}

/**
 * An instance of an app's class that extends a skipped one. What it would have inherited is inert;
 * a field that its own code assigns reads as undefined until then.
 */
export function inertHeir(skip: Skip, base: { prototype: unknown }, Heir: object): object {
  const inherited = new Proxy(
    {},
    {
      get(plain, name, instance: object): unknown {
        if (!isMemberName(name) || name in plain) return Reflect.get(plain, name);
        return assigns(instance.constructor, name) ? undefined : inert({ ...skip, method: name });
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
