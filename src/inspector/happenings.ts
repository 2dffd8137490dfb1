// Turns what the emulator reports into items for the timeline, each of a bounded size.
import type { ConflictingWrite, EmulatorEvent, WriteVersion } from '../device/events.js';
import type { Emulator } from '../emulator/emulator.js';
import { describeConditions } from './link-conditions.js';
import { differenceOf } from './data/difference.js';
import { previewOf, shortened, textOf } from './data/values.js';
import type { WholeValues } from './data/whole-values.js';
import { linksOf } from './links.js';
import type { ConflictSide, Happening } from './protocol.js';
import { inTermsOfControls } from './wording.js';

export const KEYS_PER_WRITE = 3;
const MESSAGE_LENGTH = 2000;

const DEVICE_NEWS = {
  added: 'started',
  online: 'came online',
  offline: 'went offline',
  'app-ended': 'ended its app',
  restarted: 'restarted',
  stopped: 'stopped',
} as const;

/** Undefined for a change by sync, which its transfer stands for, and for an empty transfer. */
export function happeningOf(event: EmulatorEvent, values: WholeValues): Happening | undefined {
  const { device } = event;
  switch (event.type) {
    case 'device':
      return { kind: 'network', devices: [device], text: DEVICE_NEWS[event.state] };
    case 'hint':
      return {
        kind: 'hint',
        device,
        id: event.id,
        message: shortened(inTermsOfControls(event.message), MESSAGE_LENGTH),
      };
    case 'change': {
      if (event.origin === 'remote') return undefined;
      const keys = event.keys.slice(0, KEYS_PER_WRITE);
      const more = event.keys.length > keys.length;
      return { kind: 'write', device, store: event.storeId, keys, more };
    }
    case 'sync': {
      const { storeId: store, peer, outcome, records, reason = '' } = event;
      if (outcome === 'received' && records === 0) return undefined;
      return outcome === 'received'
        ? { kind: 'transfer', device, store, peer, records }
        : {
            kind: 'refusal',
            device,
            store,
            peer,
            outcome,
            reason: shortened(inTermsOfControls(reason), MESSAGE_LENGTH),
          };
    }
    case 'conflict':
      return {
        kind: 'conflict',
        foundBy: [device],
        store: event.storeId,
        key: event.key,
        winner: sideOf(event.winner, event.versions.winner, values),
        loser: sideOf(event.loser, event.versions.loser, values),
        difference: differenceOf(event.winner.value, event.loser.value),
      };
  }
}

function sideOf(
  { device, value }: ConflictingWrite,
  version: WriteVersion,
  values: WholeValues,
): ConflictSide {
  const preview = value === undefined ? null : values.keep(previewOf(value), () => textOf(value));
  return { device, value: preview, ...version };
}

/** Finds the changes to the network for which there is no event: faults, and peers elsewhere. */
export class NetworkNews {
  /** By what it is about, the last thing said. */
  readonly #said = new Map<string, string>();

  constructor(private readonly emulator: Emulator) {
    this.take();
  }

  take(): Happening[] {
    const news: Happening[] = [];
    const note = (
      subject: string,
      devices: readonly string[],
      text: string,
      usual?: string,
    ): void => {
      if (text !== (this.#said.get(subject) ?? usual))
        news.push({ kind: 'network', devices, text });
      this.#said.set(subject, text);
    };
    for (const { devices, networkIds, partitioned, collaborating, conditions } of linksOf(
      this.emulator,
    )) {
      const pair = networkIds.toSorted().join();
      const healed = 'are no longer partitioned';
      note(`partition ${pair}`, devices, partitioned ? 'are partitioned' : healed, healed);
      const parted = 'no longer collaborate';
      note(`call ${pair}`, devices, collaborating ? 'collaborate' : parted, parted);
      const faults = describeConditions(conditions);
      const clear = 'have a link without faults';
      note(`conditions ${pair}`, devices, faults ? `have a link with ${faults}` : clear, clear);
    }
    const { directory } = this.emulator.host.network;
    for (const { info, running, online } of directory.all()) {
      if (directory.members.has(info.uuid)) continue;
      const state = !running ? 'has stopped' : online ? 'is online' : 'is offline';
      note(info.uuid, [info.name], `${state} in another process`);
    }
    return news;
  }
}
