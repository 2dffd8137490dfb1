// Says a change of the network in steps, whichever control made it.
import { isDeepStrictEqual } from 'node:util';
import type { Emulator } from '../../emulator/emulator.js';
import type { Step } from '../../scenario/step.js';

type Link = Pick<Emulator['links'][number], 'devices' | 'partitioned' | 'conditions'>;

export interface Faults {
  readonly offline: readonly string[];
  readonly links: readonly Link[];
}

export const NO_FAULTS: Faults = { offline: [], links: [] };

const PERFECT = { latencyMs: 0, jitterMs: 0, dropRate: 0 };

/** A scenario has no peers in other processes. */
export function faultsOf({ devices, links }: Emulator): Faults {
  const isOwn = (name: string): boolean => devices.some((device) => device.name === name);
  return {
    offline: devices.filter(({ online }) => !online).map(({ name }) => name),
    links: structuredClone(links.filter((link) => link.devices.every(isOwn))),
  };
}

export function stepsBetween(before: Faults, after: Faults): Step[] {
  const steps: Step[] = [];
  for (const device of after.offline)
    if (!before.offline.includes(device)) steps.push({ device, do: 'offline' });
  const earlier = ({ devices }: Link): Link | undefined =>
    before.links.find((link) => isDeepStrictEqual(link.devices, devices));
  const heals = after.links.some((link) => !link.partitioned && earlier(link)?.partitioned);
  if (heals) steps.push({ do: 'heal' });
  for (const link of after.links) {
    const [device, to] = link.devices;
    // Partitions add up, so one for each pair can say any split.
    if (link.partitioned && (heals || !earlier(link)?.partitioned))
      steps.push({ do: 'partition', groups: [[device], [to]] });
    if (!isDeepStrictEqual({ ...link.conditions }, earlier(link)?.conditions ?? PERFECT))
      steps.push({ device, do: 'link', to, ...link.conditions });
  }
  for (const device of before.offline)
    if (!after.offline.includes(device)) steps.push({ device, do: 'online' });
  return steps;
}
