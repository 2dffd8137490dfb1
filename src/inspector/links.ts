import type { Emulator } from '../emulator/emulator.js';
import { findGroups } from '../emulator/find-device.js';
import { eitherLists } from '../network/presence.js';
import type { LinkSummary } from './protocol.js';

/** `emulator.links` with ids, because a peer in another process can have the name of a device here. */
export function linksOf(emulator: Emulator): LinkSummary[] {
  const all = emulator.host.network.directory.all();
  // The emulator lists the pairs in this order, and stops before those of two peers.
  const pairs = all.flatMap((a, index) => all.slice(index + 1).map((b) => [a, b] as const));
  return emulator.links.map((link, index) => {
    const [a, b] = pairs[index]!;
    const collaborating = eitherLists('collaborators', a, b);
    return { ...link, networkIds: [a.info.networkId, b.info.networkId], collaborating };
  });
}

/** Makes `groups` the only partition. Healing first would let data cross in between. */
export async function repartition(emulator: Emulator, groups: readonly string[][]): Promise<void> {
  await emulator.partition(...groups);
  const { network } = emulator.host;
  const sides = findGroups(emulator.host, groups);
  for (const [uuid, member] of network.directory.members) {
    const others = sides.filter((side) => !side.includes(uuid));
    network.update(member, { apart: others.length < sides.length ? others.flat() : [] });
  }
  await network.steady();
}
