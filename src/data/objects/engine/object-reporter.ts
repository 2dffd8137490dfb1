import { withLocation } from '../../../base/call-site.js';
import { quote } from '../../../base/text.js';
import type { Device } from '../../../device/device.js';
import { Peers } from '../../../device/peers.js';
import { SyncReporter } from '../../../device/sync-reporter.js';
import { WriteSites } from '../../../device/write-sites.js';
import { sampledSite } from '../../../platform/call-sites.js';
import type { PeerInfo } from '../../../network/link.js';
import type { ConflictSide, Writer } from '../../../replica/types.js';
import type { Meeting, Write } from './field-table.js';
import { shownValueOf } from './field-text.js';

/** Turns what happens in one session into the emulator's events and hints. */
export class ObjectReporter {
  readonly sync: SyncReporter;
  readonly #place;

  constructor(
    private readonly device: Device,
    private readonly sessionId: string,
  ) {
    const { bundleName } = device;
    this.#place = { bundleName, storeId: sessionId, module: 'dataObject' } as const;
    this.sync = new SyncReporter(device, this.#place);
  }

  changed(origin: 'local' | 'remote', writes: readonly Write[]): void {
    const { name: device, host } = this.device;
    const keys = writes.map(({ name }) => name);
    const site = origin === 'local' ? sampledSite(this.device, 'an assignment') : undefined;
    for (const { stamp } of writes) this.device.kept(WriteSites).note(stamp, site);
    host.events.emit(withLocation({ type: 'change', device, ...this.#place, origin, keys }, site));
  }

  met(peer: PeerInfo, meetings: readonly Meeting[]): void {
    // Two devices that start with the same values have no quarrel.
    const conflicts = meetings
      .filter(({ isConflict, winner, loser }) => isConflict && winner.text !== loser.text)
      .map(({ winner, loser }) => ({
        key: winner.name,
        winner: this.#side(winner),
        loser: this.#side(loser),
      }));
    this.sync.merged(peer, { conflicts, misfits: [] });
  }

  /** A value here has changed because of `peer`. */
  syncedWith(peer: PeerInfo): void {
    if (!this.device.documented || this.device.service(Peers).collaboratesWith(peer)) return;
    const what = `${this.sync.title} synced with ${quote(peer.name)} outside a call.`;
    this.device.hints.reliesOn('object-peers', what);
  }

  overwrote(victim: string, names: readonly string[]): void {
    if (names.length === 0) return;
    this.device.hints.report(
      'object-initial-values',
      `Joining the session ${quote(this.sessionId, 128)} overwrote ${victim} with this object's initial values, in ` +
        `${names.map((name) => quote(name)).join(', ')}. To adopt the session's values, create the ` +
        'object with those properties undefined.',
    );
  }

  #side({ text, writer, stamp, seen }: Write): ConflictSide {
    const known = [this.device.identity, ...this.device.service(Peers).known()];
    const writerOf = (uuid: string): Writer => {
      const name = known.find((info) => info.uuid === uuid)?.name ?? uuid;
      return { id: uuid, owner: { uuid, name } };
    };
    const vector = Object.entries(seen).map(([uuid, counter]) => ({
      writer: writerOf(uuid),
      counter,
    }));
    return { writer: writerOf(writer), value: shownValueOf(text), stamp, vector };
  }
}
