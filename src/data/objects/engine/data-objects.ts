import type { ReplicaImage } from '../../../replica/records/replica.js';
import type { Device, Stoppable } from '../../../device/device.js';
import { ObjectSession } from './object-session.js';
import { type SavedObject, SavedObjects } from './saved-objects.js';

/** A device's objects at one moment, for the emulator's snapshots. */
export interface ObjectsImage {
  readonly sessions: ReadonlyMap<string, ReplicaImage>;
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

  leave(session: ObjectSession): Promise<void> {
    if (this.#sessions.get(session.id) === session) this.#sessions.delete(session.id);
    return session.leave().finally(this.device.begin('leaving a session'));
  }

  async image(): Promise<ObjectsImage> {
    const sessions = new Map<string, ReplicaImage>();
    for (const [id, { fields }] of this.#sessions) sessions.set(id, await fields.image());
    return { sessions, saved: this.device.service(SavedObjects).list() };
  }

  /** Objects stay in their sessions, and none joins one. Without an image they are emptied. */
  async restore(image: ObjectsImage | undefined): Promise<void> {
    for (const [id, { fields }] of this.#sessions) await fields.restore(image?.sessions.get(id));
    this.device.service(SavedObjects).replaceAll(image?.saved ?? []);
  }

  async stop(): Promise<void> {
    await Promise.all([...this.#sessions.values()].map((session) => this.leave(session)));
  }
}
