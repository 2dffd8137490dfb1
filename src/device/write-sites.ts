import { appFrames, type CallSite, currentSite } from '../base/call-site.js';
import type { Device } from './device.js';
import { Peers } from './peers.js';

const MAX_KEPT = 4096;
/** Reading a stack takes as long as several writes, and a device that stays alone has no conflicts. */
const MAX_NOTED_ALONE = 32;

/** The site of the write that the app is making. Only under `simulate`, since it costs microseconds. */
export function writeSite({ host }: Device): CallSite | undefined {
  return host.simulation ? currentSite() : undefined;
}

/** The stacks of an emulator's latest writes, by stamp, which no two share. */
class Stacks {
  readonly byStamp = new Map<number, string>();
}

/** Where apps made their writes, for the hint about a conflict. */
export class WriteSites {
  readonly #stacks: Map<number, string>;

  constructor(private readonly device: Device) {
    this.#stacks = device.host.service(Stacks).byStamp;
  }

  note(stamp: number, site: CallSite | undefined): void {
    const stacks = this.#stacks;
    if (!site || stacks.has(stamp)) return;
    if (stacks.size >= MAX_NOTED_ALONE && this.device.service(Peers).known().length === 0) return;
    // As text, because a site that has not been read holds on to all that was on the stack.
    stacks.set(stamp, site.stack);
    const [oldest = 0] = stacks.keys();
    if (stacks.size > MAX_KEPT) stacks.delete(oldest);
  }

  /** `file:line:column`. Undefined for a write of another process or an earlier run. */
  placeOf(stamp: number): string | undefined {
    return appFrames(this.#stacks.get(stamp))[0]?.place;
  }
}
