import type { HintId } from '../../../base/hint-id.js';
import { quote } from '../../../base/text.js';

export type KvFailure =
  | 'invalid'
  | 'denied'
  | 'over-limit'
  | 'options-changed'
  | 'crypt'
  | 'not-found'
  | 'closed'
  /** Not possible in the store's present state. A device gives these no code. */
  | 'refused';

/** A rule of the data service was broken. The message names the cause and the remedy. */
export class KvError extends Error {
  constructor(
    readonly kind: KvFailure,
    /** The id of the hint. */
    readonly id: HintId,
    message: string,
  ) {
    super(message);
  }
}

export function deviceStopped(deviceName: string): KvError {
  return new KvError(
    'closed',
    'device-stopped',
    `The device ${quote(deviceName)} has restarted or stopped, which closed its stores. ` +
      'After a restart, open them again with getKVStore().',
  );
}
