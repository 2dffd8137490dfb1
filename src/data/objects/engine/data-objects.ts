import type { Device, Stoppable } from '../../../device/device.js';
import type { Write } from './field-table.js';
import { ObjectSession } from './object-session.js';
import { type SavedObject, SavedObjects } from './saved-objects.js';

/** A device's objects at one moment, for the emulator's snapshots. */
export interface ObjectsImage {
  readonly sessions: ReadonlyMap<string, readonly Write[]>;
  readonly saved: readonly SavedObject[];
}

/** The sessions that a device's data objects are in. */
export class DataObjects implements Stoppable {
  readonly #sessions = new Map<string, ObjectSession>();

  constructor(private readonly device: Device) {}

  /** By session id. */
  get sessions(): ReadonlyMap<string, ObjectSession> {
    return this.#sessions;
  }

  /** The device must not be in that session yet. */
  join(id: string): ObjectSession {
    const session = new ObjectSession(this.device, id);
    this.#sessions.set(id, session);
    return session;
  }

  leave(session: ObjectSession): void {
    if (this.#sessions.get(session.id) === session) this.#sessions.delete(session.id);
    session.leave();
  }

  image(): ObjectsImage {
    const sessions = new Map([...this.#sessions].map(([id, { fields }]) => [id, fields.image()]));
    return { sessions, saved: this.device.service(SavedObjects).list() };
  }

  /** Objects stay in their sessions, and none joins one. Without an image they are emptied. */
  restore(image: ObjectsImage | undefined): void {
    for (const [id, { fields }] of this.#sessions) fields.restore(image?.sessions.get(id));
    this.device.service(SavedObjects).replaceAll(image?.saved ?? []);
  }

  stop(): void {
    for (const session of this.#sessions.values()) this.leave(session);
  }
}
