import * as v from 'valibot';
import { describeValue, quote } from '../base/text.js';
import { isCount } from '../base/guards.js';
import type { Device } from '../device/device.js';
import { isStoreId, STORE_ID_RULE } from '../data/kv/engine/address.js';
import type { FaultTarget } from '../data/kv/engine/faults.js';
import { KvService } from '../data/kv/engine/kv-service.js';
import { errorWithCode } from '../data/kv/api/errors.js';
import { checkOptions, rule } from './option-rules.js';

const MAX_DELAY_MS = 3_600_000;

const STORE_ID = rule(STORE_ID_RULE, v.string(), v.check(isStoreId));

/** Makes the KV store of one device fail, to test how an app copes. A restart clears all of it. */
export class KvFaults {
  readonly #device: Device;

  /** @internal */
  constructor(device: Device) {
    this.#device = device;
  }

  /** The next `getKVStore` fails with `code`. Calls add up. `''` is a device's blank code. */
  failNextOpen(code: number | '', target: FaultTarget = {}): void {
    this.#service.faults.failNextOpen(injected('failNextOpen', code, target), target);
  }

  /** The next put, delete, batch or commit fails with `code`, and writes nothing. Calls add up. */
  failNextWrite(code: number | '', target: FaultTarget = {}): void {
    this.#service.faults.failNextWrite(injected('failNextWrite', code, target), target);
  }

  /** Every `getKVStore` from now on takes this much longer. 0 ends it. */
  delayOpen(delayMs: number, target: FaultTarget = {}): void {
    checkOptions('delayOpen', { storeId: STORE_ID }, target);
    if (!isCount(delayMs) || delayMs > MAX_DELAY_MS) {
      throw new TypeError(
        `delayOpen takes 0 to ${MAX_DELAY_MS} whole milliseconds, not ${describeValue(delayMs)}.`,
      );
    }
    this.#service.faults.delayOpens(delayMs, target);
  }

  /**
   * Fires `distributedDataServiceDie` and drops delayed syncs. As on a device, the service comes
   * back by itself and open stores keep working.
   */
  killService(): void {
    this.#service.died.emit();
  }

  /** Withdraws the failures that have not struck, and lets delayed opens go on at once. */
  clear(): void {
    this.#service.faults.clear();
  }

  get #service(): KvService {
    const { stopped, name } = this.#device;
    if (stopped) throw new Error(`The emulator is closed, so ${quote(name)} has stopped.`);
    return this.#device.service(KvService);
  }
}

function injected(method: string, code: unknown, target: unknown): Error {
  checkOptions(method, { storeId: STORE_ID }, target);
  if (code !== '' && !isCount(code)) {
    throw new TypeError(
      `${method} takes an error code such as 15100003, not ${describeValue(code)}.`,
    );
  }
  const hint = `This failure was ordered with kvFaults.${method}(${JSON.stringify(code)}).`;
  return errorWithCode(code, { id: 'injected-failure', hint });
}
