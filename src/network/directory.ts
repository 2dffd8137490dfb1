import { quote } from '../base/text.js';
import type { Connection } from './connection.js';
import type { Member } from './member.js';
import type { Presence } from './presence.js';
import type { Report } from './refusal.js';

/** A device of another emulator. It has no connection once that emulator is out of reach. */
interface Remote {
  readonly presence: Presence;
  readonly connection?: Connection;
}

/** Every device that the network knows of, by uuid: its own, and those it has been told of. */
export class Directory {
  readonly members = new Map<string, Member>();
  readonly #remotes = new Map<string, Remote>();
  readonly #reportedTwins = new Set<string>();

  constructor(private readonly report: Report) {}

  add(member: Member): void {
    this.members.set(member.info.uuid, member);
    this.#remotes.delete(member.info.uuid);
  }

  all(): Presence[] {
    return [...this.members.values(), ...this.#remotes.values()].map(({ presence }) => presence);
  }

  presenceOf(uuid: string): Presence | undefined {
    return (this.members.get(uuid) ?? this.#remotes.get(uuid))?.presence;
  }

  connectionTo(uuid: string): Connection | undefined {
    return this.#remotes.get(uuid)?.connection;
  }

  /** Takes in the rosters of `connections`. A device that none of them lists has stopped. */
  refresh(connections: Iterable<Connection>): void {
    for (const [uuid, { presence }] of this.#remotes) {
      this.#remotes.set(uuid, { presence: { ...presence, running: false } });
    }
    const holders = new Map<string, string>();
    for (const { info } of this.members.values()) {
      holders.set(info.uuid, 'own').set(info.networkId, 'own');
    }
    for (const connection of connections) {
      for (const presence of connection.roster) {
        const { uuid, networkId } = presence.info;
        const holder = holders.get(uuid) ?? holders.get(networkId);
        if (holder === undefined) {
          this.#remotes.set(uuid, { presence, connection });
          if (!presence.running) continue;
          holders.set(uuid, connection.station).set(networkId, connection.station);
        } else if (holder !== connection.station && presence.running) {
          this.#reportTwin(presence, connection);
        }
      }
    }
  }

  #reportTwin({ info }: Presence, { who }: Connection): void {
    if (this.#reportedTwins.has(info.uuid)) return;
    this.#reportedTwins.add(info.uuid);
    this.report(
      'peer-duplicate',
      `Ignored the device ${quote(info.name)} behind ${who}: another running device has the same ` +
        'identity, as happens when a data folder is copied. ' +
        "Delete device.json in the copy's folder: it then keeps its data and gets an identity of its own.",
    );
  }
}
