import type { Device } from '../device/device.js';
import { describeError } from '../loader/describe-error.js';
import { Loader } from '../loader/loader.js';

/**
 * Runs the `--setup` files. They load as app code does, so they need no install beside them, but
 * apart from the app: what they register, or put on `globalThis`, is for every device.
 */
export async function runSetup(device: Device, setup: readonly string[] = []): Promise<void> {
  if (setup.length === 0) return;
  const loader = new Loader(device, { console, globalThis, global });
  for (const file of setup) {
    await loader.load(file).catch((cause: unknown) => {
      throw new Error(`The set-up failed. ${describeError(cause)}`, { cause });
    });
  }
}
