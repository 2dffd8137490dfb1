import type { Device } from '../../../device/device.js';
import { notifyListener } from '../../../platform/calls.js';

type Listener = (data?: unknown) => unknown;

export interface Subscription {
  readonly listener: Listener;
  /** Tells apart several subscriptions of one listener. */
  readonly tag: string;
  readonly stop: () => void;
}

/** An app's listeners to one event. Removing one also cancels what was on its way to it. */
export class Subscriptions {
  readonly #active = new Set<Subscription>();

  constructor(
    private readonly device: Device,
    private readonly event: string,
  ) {}

  /** `connect` starts the deliveries, and returns the function that stops them. */
  add(
    listener: Listener,
    tag: string,
    connect: (deliver: (data?: unknown) => void) => () => void,
  ): void {
    const stop = connect((data) =>
      notifyListener(
        this.device,
        this.event,
        () => this.#active.has(subscription) && listener(data),
      ),
    );
    const subscription = { listener, tag, stop };
    this.#active.add(subscription);
  }

  /** Those of one listener, or all. */
  of(listener?: Listener): Subscription[] {
    return [...this.#active].filter((other) => !listener || other.listener === listener);
  }

  remove(subscriptions: readonly Subscription[]): void {
    for (const subscription of subscriptions) {
      this.#active.delete(subscription);
      subscription.stop();
    }
  }
}
