import { isArrayOf, isString } from '../../../base/guards.js';
import { compareUtf8, nativeString } from '../../../base/text.js';
import type { PreferencesStore, Saved } from '../engine/preferences-store.js';
import { notifyListener } from '../../../platform/calls.js';
import { parameterError, wrongCount, wrongType } from './errors.js';
import { type Present, toAppValue } from './values.js';

const EVENTS = ['change', 'multiProcessChange', 'dataChange'] as const;
const NOT_KEYS = 'The keys must be Array<string>.';

type EventName = (typeof EVENTS)[number];
type Listener = (data: unknown) => unknown;

interface Subscription {
  readonly event: EventName;
  readonly listener: Listener;
  /** What a `dataChange` listener watches. */
  readonly keys: Set<string>;
  readonly end: () => void;
}

/** The listeners of one `Preferences` object. */
export class Listeners {
  readonly #subscriptions = new Set<Subscription>();

  constructor(
    private readonly store: PreferencesStore,
    private readonly present: Present = (value) => value,
  ) {}

  on(args: readonly unknown[]): void {
    if (args.length < 2) throw wrongCount('2 or 3', 'on(type, callback)', args);
    const event = toEvent(args[0], 'registerMode');
    const keyed = event === 'dataChange';
    const count = keyed ? 3 : 2;
    if (args.length !== count) throw wrongCount(String(count), usage('on', event), args);
    const keys = new Set(keyed ? toKeys(args[1]) : []);
    if (keyed && keys.size === 0) {
      throw parameterError(NOT_KEYS, `${usage('on', event)} needs at least one key to watch.`);
    }
    const listener = toListener(args.at(-1));
    if (this.#matching(event, listener).length > 0) return;

    const { saved } = event === 'multiProcessChange' ? this.store.shared : this.store;
    const end = saved.listen((changes) => this.#deliver(subscription, changes));
    const subscription: Subscription = { event, listener, keys, end };
    this.#subscriptions.add(subscription);
  }

  off(args: readonly unknown[]): void {
    if (args.length === 0) throw wrongCount('more than 1', 'off(type, callback)', args);
    const event = toEvent(args[0], 'unRegisterMode');
    const keyed = event === 'dataChange';
    const least = keyed ? 2 : 1;
    if (args.length < least || args.length > least + 1) {
      throw wrongCount(`${least} or ${least + 1}`, usage('off', event), args);
    }
    const keys = keyed ? toKeys(args[1]) : [];
    const given = args[least] ?? undefined;
    const listener = given === undefined ? undefined : toListener(given);

    for (const subscription of this.#matching(event, listener)) {
      for (const key of keys) subscription.keys.delete(key);
      if (keys.length > 0 && subscription.keys.size > 0) continue;
      subscription.end();
      this.#subscriptions.delete(subscription);
    }
  }

  #matching(event: EventName, listener: Listener | undefined): Subscription[] {
    return [...this.#subscriptions].filter(
      (other) => other.event === event && (!listener || other.listener === listener),
    );
  }

  #deliver(subscription: Subscription, changes: Saved): void {
    const { event, listener, keys } = subscription;
    const notify = (data: unknown): void =>
      notifyListener(this.store.device, `preferences ${event}`, () =>
        // `off` also cancels the calls that are on their way.
        this.#subscriptions.has(subscription) ? listener(data) : undefined,
      );
    if (event !== 'dataChange') {
      for (const key of changes.keys()) notify(key);
      return;
    }
    const watched = [...changes]
      .filter(([key]) => keys.has(key))
      .sort(([a], [b]) => compareUtf8(a, b))
      .map(([key, preference]) => [key, preference ? toAppValue(preference) : null]);
    if (watched.length > 0) notify(this.present(Object.fromEntries(watched)));
  }
}

function usage(method: string, event: EventName): string {
  return `${method}('${event}', ${event === 'dataChange' ? 'keys, ' : ''}callback)`;
}

function toEvent(type: unknown, nameInMessage: string): EventName {
  const event = EVENTS.find((known) => known === type);
  if (event) return event;
  const choices = EVENTS.map((known) => `'${known}'`).join(' or ');
  const message = isString(type)
    ? `The ${nameInMessage} must be ${choices}.`
    : 'The registerMode must be string.';
  throw wrongType(message, `A preferences event must be ${choices}`, type);
}

function toKeys(keys: unknown): string[] {
  if (isArrayOf(keys, isString)) return keys.map(nativeString);
  throw wrongType(NOT_KEYS, "The keys of 'dataChange' must be an array of strings only", keys);
}

function toListener(listener: unknown): Listener {
  if (typeof listener === 'function') return listener as Listener;
  const rule = 'A preferences listener must be a function';
  throw wrongType('The callback must be function.', rule, listener);
}
