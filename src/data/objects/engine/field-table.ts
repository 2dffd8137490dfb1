import { Signal } from '../../../base/signal.js';
import { MemoryFolder } from '../../../replica/storage/folder/memory-folder.js';
import { Replica, type ReplicaImage } from '../../../replica/records/replica.js';
import type { Device } from '../../../device/device.js';
import type { Fields } from './field-text.js';

export interface FieldChange {
  readonly origin: 'local' | 'remote';
  /** For each property, the uuid of the device that wrote it. */
  readonly writers: ReadonlyMap<string, string>;
}

/** The properties of one object: a replica in memory, which can be read and written at once. */
export class FieldTable {
  readonly changed = new Signal<FieldChange>();
  readonly ready: Promise<Replica>;
  readonly #committed = new Map<string, { readonly text: string; readonly stamp: number }>();
  /** The last write to each property, while the replica has yet to take it. */
  readonly #pending = new Map<string, { readonly text: string }>();

  constructor(private readonly device: Device) {
    const { uuid, name } = device.identity;
    const creation = { settings: {}, encrypt: false };
    this.ready = Replica.create(
      new MemoryFolder(),
      { uuid, name, random: device.random },
      creation,
      device.host.clock,
    );
    void this.ready.then((replica) =>
      replica.changed.listen(({ origin, changes }) => {
        const stamp = replica.stamp();
        for (const { key, after } of changes)
          this.#committed.set(key, { text: String(after), stamp });
        this.changed.emit({
          origin,
          writers: new Map(changes.map(({ key, writer }) => [key, writer.owner.uuid])),
        });
      }),
    );
  }

  get(name: string): string | undefined {
    return (this.#pending.get(name) ?? this.#committed.get(name))?.text;
  }

  /** When the property last changed here. */
  stampOf(name: string): number {
    return this.#committed.get(name)?.stamp ?? Infinity;
  }

  all(): Fields {
    return new Map([...this.#committed, ...this.#pending].map(([name, { text }]) => [name, text]));
  }

  write(fields: Fields): void {
    if (fields.size === 0) return;
    const writes = [...fields].map(([key, text]) => ({ key, value: text, text }));
    for (const write of writes) this.#pending.set(write.key, write);
    const end = this.device.begin('changing a data object');
    void this.ready
      .then((replica) => replica.write(writes))
      .finally(() => {
        for (const write of writes) {
          if (this.#pending.get(write.key) === write) this.#pending.delete(write.key);
        }
        end();
      });
  }

  async image(): Promise<ReplicaImage> {
    return (await this.ready).image();
  }

  /** Announces no changes. Without an image, every property becomes absent. */
  async restore(image: ReplicaImage | undefined): Promise<void> {
    const replica = await this.ready;
    await replica.restoreImage(image);
    await replica.read(async (view) => {
      const rows = [];
      for await (const chunk of view.scan('')) rows.push(...chunk);
      this.#committed.clear();
      for (const { key, value } of rows)
        this.#committed.set(key, { text: String(value), stamp: 0 });
    });
  }
}
