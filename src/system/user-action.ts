import { Signal } from '../base/signal.js';
import { HostErrors, passOn } from '../device/app-errors.js';
import type { Device } from '../device/device.js';
import type { Host } from '../device/host.js';

/** Fires when all that followed from a user's action on some device of an emulator has happened. */
export const actionEnded = new Signal<Host>();

/** What followed from an action never came to an end. */
export class UnsettledError extends Error {}

/** Does `work`, and then rejects with the first error that an app threw meanwhile. */
export async function catchingAppErrors<T>(host: Host, work: () => Promise<T>): Promise<T> {
  const { actions } = host.service(HostErrors);
  const caught: unknown[] = [];
  actions.add(caught);
  try {
    const result = await work();
    if (caught.length > 0) throw passOn(caught[0]);
    return result;
  } finally {
    actions.delete(caught);
  }
}

/** Does what a user does, waits for all that follows, and rejects with what the app threw. */
export async function userAction(device: Device, label: string, act: () => unknown): Promise<void> {
  const { host } = device;
  host.simulation?.beginAction();
  const idle = await catchingAppErrors(host, async () => {
    await act();
    return host.activity.idle({ stallMs: 10_000, totalMs: 120_000 });
  });
  if (!idle) {
    const pending = host.activity.describe().join('\n  ');
    throw new UnsettledError(
      `The emulator did not settle after ${label}. Still pending:\n  ${pending}`,
    );
  }
  actionEnded.emit(host);
}
