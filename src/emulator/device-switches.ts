import { describeValue, quote } from '../base/text.js';
import { Turns } from '../base/turns.js';
import { AppWrites } from '../device/app-process.js';
import { boot } from '../device/boot.js';
import type { Device } from '../device/device.js';
import type { DeviceEvent } from '../device/events.js';
import { isPermissionName, Permissions, type PermissionState } from '../device/permissions.js';
import type { Member } from '../network/member.js';

/** What a user can do to a device from outside: its radio, its power button and its settings. */
export class DeviceSwitches {
  readonly #restarts = new Turns();
  #callOffKill: (() => void) | undefined;

  constructor(private readonly device: Device) {}

  get member(): Member {
    return this.device.host.network.enrol(this.device.identity);
  }

  async setOnline(online: boolean): Promise<void> {
    this.checkRunning();
    const { network } = this.device.host;
    if (this.member.presence.online !== online) {
      network.update(this.member, { online });
      this.#emit(online ? 'online' : 'offline');
    }
    await network.steady();
  }

  /** Restarts take turns, so that one never stops what another is starting. */
  restart(): Promise<void> {
    if (!this.device.stopped) this.device.process.end();
    const restart = this.#restarts.run(() => this.#restart());
    return this.device.host.activity.track(this.device.name, 'restart', restart);
  }

  /** Returns the function that calls it off. */
  killAfter(writes: number): () => void {
    this.checkRunning();
    const { device } = this;
    this.#callOffKill?.();
    const callOff = device.kept(AppWrites).made.listen(() => {
      if (--writes > 0) return;
      callOff();
      void device.endApp();
    });
    return (this.#callOffKill = callOff);
  }

  setPermission(permission: unknown, state: PermissionState): void {
    this.checkRunning();
    if (!isPermissionName(permission)) {
      throw new TypeError(
        `A permission has a name such as ohos.permission.DISTRIBUTED_DATASYNC, not ${describeValue(permission)}.`,
      );
    }
    this.device.service(Permissions).set(permission, state);
  }

  async #restart(): Promise<void> {
    const { device } = this;
    this.checkRunning();
    device.process.end();
    // Off the network first, so that no peer talks to a device that is half stopped.
    device.host.network.update(this.member, { running: false });
    try {
      await device.stopServices();
    } finally {
      if (!device.stopped) await boot(device);
    }
    if (!device.stopped) this.#emit('restarted');
  }

  #emit(state: DeviceEvent['state']): void {
    this.device.host.events.emit({ type: 'device', device: this.device.name, state });
  }

  checkRunning(): void {
    if (this.device.stopped) {
      throw new Error(`The emulator is closed, so ${quote(this.device.name)} has stopped.`);
    }
  }
}
