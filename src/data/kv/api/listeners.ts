import { compareUtf8 } from '../../../base/text.js';
import type { Audience } from '../engine/observers.js';
import type { SyncOutcome } from '../engine/sync/kv-sync.js';
import { syncRequestsOf } from '../engine/sync/sync-requests.js';
import { listenerArgument } from './arguments.js';
import { notificationsOf } from './entries.js';
import type { Handle } from './handle.js';
import { wrongArgument } from './query-arguments.js';
import { Subscriptions } from './subscriptions.js';

/** By `SubscribeType`. */
const AUDIENCES = ['local', 'remote', 'all'] as const;

const STATUSES: Record<NonNullable<SyncOutcome['failure']>, number> = {
  refused: 27459584,
  link: 27459584,
  storage: 27459594,
  timeout: 27459599,
  security: 27459616,
};

export function audienceArgument(type: unknown): Audience {
  const audience = typeof type === 'number' ? AUDIENCES[type | 0] : undefined;
  if (!audience) throw wrongArgument('The type', 'a SubscribeType', type);
  return audience;
}

/** `on` and `off` of one handle. */
export class Listeners {
  readonly #changes: Subscriptions;
  readonly #syncs: Subscriptions;
  #stopsOnClose = false;

  constructor(private readonly handle: Handle) {
    this.#changes = new Subscriptions(handle.device, 'dataChange');
    this.#syncs = new Subscriptions(handle.device, 'syncComplete');
  }

  on([event, ...args]: readonly unknown[]): void {
    if (event === 'dataChange') this.#onChange(audienceArgument(args[0]), args[1]);
    else if (event === 'syncComplete') this.#onSync(args[0]);
    else throw unknownEvent(event);
  }

  off([event, ...args]: readonly unknown[]): void {
    if (event !== 'dataChange' && event !== 'syncComplete') throw unknownEvent(event);
    const listener = args.length > 0 ? listenerArgument(args[0]) : undefined;
    if (event === 'syncComplete') {
      this.#syncs.remove(this.#syncs.of(listener).slice(0, listener ? 1 : undefined));
      return;
    }
    if (args.length > 1) throw wrongArgument("off()'s last argument", 'the listener', args[1]);
    const found = this.#changes.of(listener);
    if (found.length > 0) this.handle.store.checkOpen();
    else if (listener)
      throw wrongArgument('The listener', 'one that on() added to this handle', listener);
    this.#changes.remove(found);
  }

  #onChange(audience: Audience, given: unknown): void {
    const { store } = this.handle;
    const listener = listenerArgument(given);
    if (this.#changes.of(listener).some(({ tag }) => tag === audience)) return;
    store.checkOpen();
    this.#changes.add(listener, audience, (deliver) =>
      store.observe(audience, ({ changes }) =>
        notificationsOf(store.loaded, changes).forEach(deliver),
      ),
    );
  }

  #onSync(given: unknown): void {
    const { store, device } = this.handle;
    const idOf = ({ peer }: SyncOutcome): string =>
      device.documented ? peer.networkId : peer.uuid;
    const listener = listenerArgument(given);
    // What a listener does with a string cannot be watched, but its text shows what it expects.
    const expectsNetworkId =
      device.documented && listener.length > 0 && /networkId/i.test(String(listener));
    this.#syncs.add(listener, '', (deliver) =>
      syncRequestsOf(store).completed.listen((outcomes) => {
        if (expectsNetworkId) {
          device.hints.reliesOn(
            'sync-complete',
            'A syncComplete listener seems to expect networkIds.',
          );
        }
        const results = outcomes.map((outcome): [string, number] => [
          idOf(outcome),
          outcome.failure ? STATUSES[outcome.failure] : 0,
        ]);
        deliver(results.sort(([a], [b]) => compareUtf8(a, b)));
      }),
    );
    if (!this.#stopsOnClose) store.closed.listen(() => this.#syncs.remove(this.#syncs.of()));
    this.#stopsOnClose = true;
  }
}

function unknownEvent(event: unknown): Error {
  return wrongArgument('The event', "'dataChange' or 'syncComplete'", event);
}
