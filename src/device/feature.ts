import type { Device } from './device.js';
import type { PeerService } from './peer-services.js';

/** What a higher layer adds to every device. It is handed down in the host's settings. */
export interface Feature {
  /** Starts the services that run whether or not an app uses them. */
  start?(device: Device): void;
  /** What peers may ask of a device, by name. The code loads when one first asks. */
  readonly peerServices?: Readonly<Record<string, () => Promise<PeerService>>>;
}
