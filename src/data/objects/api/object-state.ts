import { errorMessage } from '../../../base/errors.js';
import { quote } from '../../../base/text.js';
import type { Device } from '../../../device/device.js';
import { DataObjects } from '../engine/data-objects.js';
import type { ObjectSession } from '../engine/object-session.js';
import { DISTRIBUTED_DATASYNC, Permissions } from '../../../device/permissions.js';
import { asyncCall, syncCall } from '../../../platform/calls.js';
import { AbilityStack } from '../../../system/ability/ability-stack.js';
import { refuseInert } from '../../../system/stand-ins/refuse-inert.js';
import { JoinedProperties, type Properties } from './joined-properties.js';
import { blankError, nativeError, wrongType } from './object-errors.js';
import { ObjectListeners } from './object-listeners.js';

interface Joined {
  readonly session: ObjectSession;
  readonly properties: JoinedProperties;
  readonly undo: readonly (() => unknown)[];
}

/** What a device returns, in place of a promise, from a call that needs a session. */
const NOT_JOINED = 1;

/** All that lies behind one data object, in either form of the API. */
export class ObjectState {
  readonly listeners: ObjectListeners;
  /** How many assignments there have been. */
  version = 0;
  /** Outside a session: at first the app's own source object, and later the last values. */
  #values: Properties;
  #joined: Joined | undefined;
  readonly #keys = new Set<string>();
  readonly #explained = new Set<string>();

  constructor(
    readonly device: Device,
    private readonly face: object,
    source: object,
  ) {
    refuseInert(device, [source]);
    this.listeners = new ObjectListeners(device);
    this.#values = source as Properties;
    for (const key of Object.keys(source)) this.#expose(key);
  }

  get sessionId(): string | undefined {
    return this.#joined?.session.id;
  }

  /** Adds properties, outside a session. */
  extend(properties: Properties): void {
    Object.assign(this.#values, properties);
    for (const key of Object.keys(properties)) this.#expose(key);
  }

  /** The object must have left any other session. */
  join(id: string): void {
    const { device } = this;
    const objects = device.service(DataObjects);
    checkMayJoin(device, objects, id);
    const values = Object.fromEntries([...this.#keys].map((key) => [key, this.#values[key]]));
    const properties = new JoinedProperties(device, values, () => session.fields);
    const session = objects.join(id);
    const undo = [
      session.news.listen((news) => this.listeners.emit(id, news)),
      // On a device the process ends then, and its objects with it.
      device.service(AbilityStack).emptied.listen(() => this.leave()),
      device.switchingOff.listen(() => this.leave()),
      device.host.settled.listen(() => this.#explainStrays()),
      () => objects.leave(session),
    ];
    this.#joined = { session, properties, undo };
    session.start(properties.initial);
  }

  leave(): void {
    const joined = this.#joined;
    if (!joined) return;
    const { properties } = joined;
    this.#values = Object.fromEntries(
      [...this.#keys].map((key) => [key, properties.plainValueOf(key)]),
    );
    this.#joined = undefined;
    for (const undo of joined.undo) undo();
  }

  /** Runs a call that needs a session. `callback` selects its form. */
  inSession<T>(
    call: string,
    callback: unknown,
    prepare: (session: ObjectSession) => () => T | Promise<T>,
  ): Promise<T> | number | undefined {
    const session = this.#joined?.session;
    if (!session) {
      const hint = `${call}() did nothing and returned the number 1, because the object is in no session. Call setSessionId() first.`;
      this.device.hints.reportInCall('object-not-joined', hint);
      return NOT_JOINED;
    }
    return asyncCall(this.device, call, [callback], () => {
      if (callback !== undefined && callback !== null && typeof callback !== 'function') {
        throw wrongType('native', ['callback', 'function'], callback);
      }
      const work = prepare(session);
      return async () => {
        try {
          return await work();
        } catch (error) {
          throw blankError('object-save-failed', `${call}() failed. ${errorMessage(error)}`);
        }
      };
    });
  }

  #expose(key: string): void {
    this.#keys.add(key);
    Object.defineProperty(this.face, key, {
      enumerable: true,
      configurable: true,
      get: () => (this.#joined ? this.#joined.properties.get(key) : this.#values[key]),
      set: (value: unknown) => {
        const properties = this.#joined?.properties;
        this.version++;
        if (properties) syncCall(this.device, () => properties.set(key, value));
        else this.#values[key] = value;
      },
    });
  }

  #explainStrays(): void {
    for (const key of Object.keys(this.face)) {
      if (this.#keys.has(key) || this.#explained.has(key) || key.startsWith('__')) continue;
      this.#explained.add(key);
      this.device.hints.report(
        'object-new-property',
        `The property ${quote(key)} does not sync, because the data object was created without it. Put it in the source, if only as undefined.`,
      );
    }
  }
}

function checkMayJoin(device: Device, objects: DataObjects, id: string): void {
  const permissions = device.service(Permissions);
  if (device.stopped) throw nativeError(0, '', 'device-stopped', 'The emulator is closed.');
  if (!permissions.isContinuing && !permissions.has(DISTRIBUTED_DATASYNC)) {
    const message = `Permission verification failed. An attempt was made to join session forbidden by permission: ${DISTRIBUTED_DATASYNC}.`;
    throw nativeError(
      201,
      message,
      'permission-missing',
      permissions.whyMissing(DISTRIBUTED_DATASYNC),
    );
  }
  if (objects.sessions.has(id)) {
    throw nativeError(
      15400001,
      'Failed to create the in-memory database. The possible reason is that other distributed data object has already set the same sessionId.',
      'object-session-taken',
      `Another object on this device is in the session ${quote(id, 128)}. Have it leave with setSessionId(''), or use that object.`,
    );
  }
}
