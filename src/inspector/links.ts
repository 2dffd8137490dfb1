import type { Emulator } from '../emulator/emulator.js';
import type { LinkSummary } from './protocol.js';

/** `emulator.links` with ids, because a peer in another process can have the name of a device here. */
export function linksOf(emulator: Emulator): LinkSummary[] {
  const ids = emulator.host.network.directory.all().map(({ info }) => info.networkId);
  // The emulator lists the pairs in this order, and stops before those of two peers.
  const pairs = ids.flatMap((a, index) => ids.slice(index + 1).map((b) => [a, b] as const));
  return emulator.links.map((link, index) => ({ ...link, networkIds: pairs[index]! }));
}
