import * as v from 'valibot';
import { count } from '../../../base/schemas.js';
import { Signal } from '../../../base/signal.js';
import type { Device } from '../../../device/device.js';
import { type Fields, Text } from './field-text.js';

/** The last write to a property. */
export const Write = v.object({
  name: Text,
  text: Text,
  /** The uuid of the device that made it. */
  writer: v.string(),
  /** Microseconds since the epoch, on the hybrid logical clock. */
  stamp: count,
  /** The version vector: by device uuid, the last write to this property that is known. */
  seen: v.record(v.string(), count),
});
export type Write = v.InferOutput<typeof Write>;

/** Two writes to one property that met here. */
export interface Meeting {
  readonly winner: Write;
  readonly loser: Write;
  /** Neither had seen the other. */
  readonly isConflict: boolean;
}

/** Goes on across joins and restarts, so that a vector needs only one member for each device. */
class WriteCounter {
  last = 0;
}

/** The properties of one object. Of two writes to one, the later stands, in any order of arrival. */
export class FieldTable {
  /** Fires with each assignment on this device. */
  readonly wrote = new Signal<Write[]>();
  #writes = new Map<string, Write>();

  constructor(private readonly device: Device) {}

  get(name: string): string | undefined {
    return this.#writes.get(name)?.text;
  }

  all(): Fields {
    return new Map(this.image().map(({ name, text }) => [name, text]));
  }

  /** `madeAt` is for values that were assigned earlier, to properties that are absent here. */
  write(fields: Fields, madeAt?: number): void {
    if (fields.size === 0) return;
    const { identity, host } = this.device;
    const [writer, counter] = [identity.uuid, this.device.kept(WriteCounter)];
    const before = [...fields.keys()].flatMap((name) => this.#writes.get(name) ?? []);
    const stamp =
      madeAt ?? host.clock.after(before.reduce((last, old) => Math.max(last, old.stamp), 0));
    counter.last =
      1 + before.reduce((last, old) => Math.max(last, old.seen[writer] ?? 0), counter.last);
    const writes = [...fields].map(([name, text]) => {
      const seen = { ...this.#writes.get(name)?.seen, [writer]: counter.last };
      return { name, text, writer, stamp, seen };
    });
    for (const write of writes) this.#writes.set(write.name, write);
    this.wrote.emit(writes);
  }

  /** Whether a peer's write would replace what is here. */
  isNews({ name, stamp, writer }: Write): boolean {
    const held = this.#writes.get(name);
    return !held || (stamp === held.stamp ? writer > held.writer : stamp > held.stamp);
  }

  /** Takes a peer's write. Undefined if the property had no value. */
  merge(incoming: Write): Meeting | undefined {
    const held = this.#writes.get(incoming.name);
    if (!held) return void this.#writes.set(incoming.name, incoming);
    const [winner, loser] = this.isNews(incoming) ? [incoming, held] : [held, incoming];
    const seen = { ...winner.seen };
    for (const [uuid, count] of Object.entries(loser.seen))
      seen[uuid] = Math.max(count, seen[uuid] ?? 0);
    this.#writes.set(winner.name, { ...winner, seen });
    const isConflict =
      winner.writer !== loser.writer &&
      (winner.seen[loser.writer] ?? 0) < (loser.seen[loser.writer] ?? 0);
    return { winner, loser, isConflict };
  }

  writeOf(name: string): Write | undefined {
    return this.#writes.get(name);
  }

  image(): Write[] {
    return [...this.#writes.values()];
  }

  /** Announces no changes. Without an image, every property becomes absent. */
  restore(image: readonly Write[] = []): void {
    this.#writes = new Map(image.map((write) => [write.name, write]));
  }
}
