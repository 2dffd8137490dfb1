import { clearTimeout, setTimeout } from '../../base/time.js';
import type { Device } from '../../device/device.js';

/** A file's top-level `await` may itself be waiting for the peer. */
const MAX_WAIT_MS = 10_000;

export class OwnLaunch {
  over: Promise<void> | undefined;
}

/** Has peers that start an ability here wait for `launch`, as only then is there one to start. */
export function holdPeersDuring<T>(device: Device, launch: Promise<T>): Promise<T> {
  device.kept(OwnLaunch).over = new Promise((resolve) => {
    const timer = setTimeout(resolve, MAX_WAIT_MS).unref();
    const release = (): void => {
      clearTimeout(timer);
      resolve();
    };
    launch.then(release, release);
  });
  return launch;
}
