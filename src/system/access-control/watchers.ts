import type { Device } from '../../device/device.js';
import { Permissions } from '../../device/permissions.js';
import { applicationInfoOf } from '../ability/app-info.js';
import { notifyListener } from '../../platform/calls.js';
import { platformError } from '../../platform/platform-error.js';
import { parameterError } from '../../platform/parameter-error.js';
import { toNames } from './arguments.js';
import { type PermissionStateChangeInfo, PermissionStateChangeType } from './types.js';

const EVENT = 'selfPermissionStateChange';

interface Watcher {
  /** Empty for all permissions. */
  readonly names: readonly string[];
  readonly callback: (info: PermissionStateChangeInfo) => unknown;
}

/** The app's `selfPermissionStateChange` listeners, which all of its managers share. */
export class Watchers {
  readonly #watchers = new Set<Watcher>();

  constructor(private readonly device: Device) {
    const permissions = device.service(Permissions);
    permissions.changed.listen((name) => this.#notify(name, permissions.has(name)));
  }

  add(type: unknown, list: unknown, callback: unknown): void {
    const names = readSubject('on', type, list);
    if (typeof callback !== 'function') throw parameterError('on', 'a function', callback);
    if (this.#matching(names, callback).length > 0) {
      throw unpaired('This callback already listens to these permissions. Call off() first.');
    }
    this.#watchers.add({ names, callback: callback as Watcher['callback'] });
  }

  remove(type: unknown, list: unknown, callback: unknown): void {
    const matching = this.#matching(readSubject('off', type, list), callback);
    if (matching.length === 0) {
      throw unpaired('off() found no such listener. Pass the permissions that on() was given.');
    }
    for (const watcher of matching) this.#watchers.delete(watcher);
  }

  #matching(names: readonly string[], callback: unknown): Watcher[] {
    return [...this.#watchers].filter(
      (watcher) =>
        watcher.names.join() === names.join() &&
        (callback ?? watcher.callback) === watcher.callback,
    );
  }

  #notify(permissionName: string, granted: boolean): void {
    const { PERMISSION_GRANTED_OPER, PERMISSION_REVOKED_OPER } = PermissionStateChangeType;
    const change = granted ? PERMISSION_GRANTED_OPER : PERMISSION_REVOKED_OPER;
    const tokenID = applicationInfoOf(this.device).accessTokenId;
    for (const { names, callback } of this.#watchers) {
      if (names.length > 0 && !names.includes(permissionName)) continue;
      notifyListener(this.device, EVENT, () => callback({ change, tokenID, permissionName }));
    }
  }
}

function readSubject(call: string, type: unknown, list: unknown): string[] {
  if (type !== EVENT) throw parameterError(call, `the event ${EVENT}`, type);
  return [...new Set(toNames(call, list))].sort();
}

function unpaired(hint: string): Error {
  const message = 'The API is not used in pair with others.';
  return platformError(12100004, message, { id: 'unpaired-listener', hint });
}
