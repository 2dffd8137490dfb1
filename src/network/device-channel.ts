import { Signal } from '../base/signal.js';
import type { Scheduler } from '../base/time.js';
import type { Connection } from './connection.js';
import { DeliveryLane } from './delivery-lane.js';
import { type Link, MAX_FRAME_BYTES, type PeerInfo } from './link.js';
import type { Member } from './member.js';
import type { Route } from './route.js';

export const CUT = 'the link was cut';

export interface ChannelOptions {
  readonly connection: Connection;
  readonly id: number;
  readonly member: Member;
  readonly peer: PeerInfo;
  readonly route: Route;
  readonly scheduler: Scheduler;
  /** Called when the channel is established and when it ends, after the device has been told. */
  changed(): void;
}

/** One device's end of a link. */
export class DeviceChannel implements Link {
  readonly peer: PeerInfo;
  readonly scheduler: Scheduler;
  readonly frames = new Signal<Uint8Array>();
  readonly closed = new Signal<string>();
  readonly #options: ChannelOptions;
  readonly #outgoing: DeliveryLane;
  /** Another process knows nothing of this one's faults, so both directions get them here. */
  readonly #incoming: DeliveryLane | undefined;
  #state: 'opening' | 'established' | 'ended' = 'opening';

  constructor(options: ChannelOptions) {
    const { connection, id, member, peer } = options;
    this.#options = options;
    this.peer = peer;
    this.scheduler = options.scheduler;
    this.#outgoing = this.#lane(member.info, peer, (frame) => connection.sendFrame(id, frame));
    if (!connection.internal) {
      this.#incoming = this.#lane(peer, member.info, (frame) => this.frames.emit(frame));
    }
    connection.channels.set(id, this);
    member.channels.set(peer.uuid, this);
  }

  get established(): boolean {
    return this.#state === 'established';
  }

  send(frame: Uint8Array): void {
    if (!this.established) return;
    if (frame.length > MAX_FRAME_BYTES) {
      throw new RangeError(`A frame of ${frame.length} bytes is above the limit of a link.`);
    }
    const { sent } = this.#options.member;
    sent.frames++;
    sent.bytes += frame.length;
    this.#outgoing.push(frame);
  }

  close(reason: string): void {
    if (this.#state === 'ended') return;
    this.#options.connection.tell({ type: 'close', channel: this.#options.id, reason });
    this.end(reason);
  }

  /** Both devices have agreed to the link. The peer's first frame comes after this. */
  establish(): void {
    if (this.#state !== 'opening') return;
    this.#state = 'established';
    this.#options.member.listener?.linked(this);
    this.#options.changed();
  }

  receive(frame: Uint8Array): void {
    if (!this.established) return;
    if (this.#incoming) this.#incoming.push(frame);
    else this.frames.emit(frame);
  }

  /** Closes this end without telling the other. */
  end(reason: string): void {
    const { connection, id, member } = this.#options;
    const wasEstablished = this.established;
    this.#state = 'ended';
    connection.channels.delete(id);
    member.channels.delete(this.peer.uuid);
    this.#outgoing.close();
    this.#incoming?.close();
    if (wasEstablished) {
      this.closed.emit(reason);
      member.listener?.unlinked(this);
    }
    this.#options.changed();
  }

  #lane(from: PeerInfo, to: PeerInfo, deliver: (frame: Uint8Array) => void): DeliveryLane {
    const { route } = this.#options;
    // By name, because uuids differ from run to run and a seed must repeat.
    return new DeliveryLane(this.scheduler, route, `${from.name}\n${to.name}`, (frame) => {
      if (route.admits(frame)) deliver(frame);
      else this.close(CUT);
    });
  }
}
