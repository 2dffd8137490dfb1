import { quote } from '../../../base/text.js';
import type { Device } from '../../../device/device.js';
import type { ObjectNews } from '../engine/object-session.js';
import { notifyListener } from '../../../platform/calls.js';
import { nativeError, wrongType } from './object-errors.js';

type Listener = (...args: unknown[]) => unknown;

const EVENTS = ['change', 'status', 'progressChanged'];

/** The listeners of one data object. They stay when it leaves a session. */
export class ObjectListeners {
  /** The newest first, as a device calls them. */
  readonly #byEvent = new Map<string, Listener[]>(EVENTS.map((event) => [event, []]));

  constructor(private readonly device: Device) {}

  /** Only in a session does a device refuse an unknown event, or a listener that it has. */
  add(type: unknown, callback: unknown, isJoined: boolean): void {
    checkEvent(type);
    if (typeof callback !== 'function')
      throw wrongType('native', ['callback', 'function'], callback);
    const listeners = this.#byEvent.get(type);
    if (listeners && !listeners.includes(callback as Listener)) {
      return void this.#byEvent.set(type, [callback as Listener, ...listeners]);
    }
    const hint = listeners
      ? `That ${type} listener has been added already.`
      : `A data object has the events ${EVENTS.join(', ')}, and no ${quote(type)}.`;
    if (isJoined) throw nativeError(0, '', 'bad-argument', hint);
    if (!listeners) this.device.hints.report('object-listener-ignored', hint);
  }

  remove(type: unknown, callback: unknown): void {
    checkEvent(type);
    if (callback !== undefined && typeof callback !== 'function') {
      throw wrongType('native', ['callback', 'function'], callback);
    }
    const kept = this.#byEvent.get(type)?.filter((other) => callback && other !== callback);
    if (kept) this.#byEvent.set(type, kept);
  }

  emit(sessionId: string, [event, ...args]: ObjectNews): void {
    const listeners = this.#byEvent.get(event) ?? [];
    if (args[1] === 'restored' && listeners.length === 0) {
      this.device.hints.report(
        'object-restored-unheard',
        `The session ${quote(sessionId, 128)} was restored, and no listener heard it. Call on('status') before setSessionId().`,
      );
    }
    for (const listener of listeners) {
      notifyListener(this.device, event, () => {
        const isStillListening = this.#byEvent.get(event)?.includes(listener);
        return isStillListening ? listener(sessionId, ...structuredClone(args)) : undefined;
      });
    }
  }
}

function checkEvent(type: unknown): asserts type is string {
  if (typeof type !== 'string') throw wrongType('native', ['type', 'string'], type);
}
