import type { Device } from '../../device/device.js';
import { asyncCall, syncCall } from '../../platform/calls.js';
import type { AsyncCallback, Callback } from '../../platform/platform-error.js';
import { parameterError } from '../../platform/parameter-error.js';
import { typeCodeOf } from './device-info.js';
import { checkText } from './errors.js';
import { Session } from './manager-session.js';
import type { BindTargetResult, DeviceBasicInfo, DeviceManagerEvents } from './types.js';

/** Finds, binds and watches other devices. Every method needs `DISTRIBUTED_DATASYNC`. */
export class DeviceManager {
  readonly #device: Device;
  readonly #session: Session;

  private constructor(device: Device) {
    this.#device = device;
    this.#session = new Session(device);
  }

  /** @internal */
  static create(device: Device, bundleName: unknown): DeviceManager {
    syncCall(device, () => checkText('createDeviceManager', 'a bundle name', bundleName));
    return new DeviceManager(device);
  }

  /** @internal */
  static release(device: Device, manager: unknown): void {
    syncCall(device, () => {
      if (!(manager instanceof DeviceManager)) {
        throw parameterError('releaseDeviceManager', 'a device manager', manager);
      }
      manager.#session.end('It was released.');
    });
  }

  /** The bound devices that are online. */
  getAvailableDeviceListSync(): DeviceBasicInfo[] {
    return this.#call('getAvailableDeviceListSync', () => this.#session.available());
  }

  /** The asynchronous form of {@link getAvailableDeviceListSync}. */
  getAvailableDeviceList(): Promise<DeviceBasicInfo[]>;
  getAvailableDeviceList(callback: AsyncCallback<DeviceBasicInfo[]>): void;
  getAvailableDeviceList(...args: unknown[]): unknown {
    const call = 'getAvailableDeviceList';
    return asyncCall(this.#device, call, args, () => {
      this.#session.admit(call);
      return () => this.#session.available();
    });
  }

  /** The id by which the KV store of another device names this one. */
  getLocalDeviceNetworkId(): string {
    return this.#call('getLocalDeviceNetworkId', () => this.#device.identity.networkId);
  }

  getLocalDeviceName(): string {
    return this.#call('getLocalDeviceName', () => this.#device.name);
  }

  /** The type as a number: 14 for a phone, 17 for a tablet, 109 for a watch. */
  getLocalDeviceType(): number {
    return this.#call('getLocalDeviceType', () => typeCodeOf(this.#device.identity).number);
  }

  /** The id by which another device binds this one. */
  getLocalDeviceId(): string {
    const { peers } = this.#session;
    return this.#call('getLocalDeviceId', () => peers.deviceIdOf(this.#device.identity));
  }

  getDeviceName(networkId: string): string {
    return this.#call('getDeviceName', (call) => this.#session.byNetworkId(call, networkId).name);
  }

  /** The type as a number, as from {@link getLocalDeviceType}. */
  getDeviceType(networkId: string): number {
    return this.#call('getDeviceType', (call) => {
      return typeCodeOf(this.#session.byNetworkId(call, networkId)).number;
    });
  }

  /** Fires `discoverSuccess` for each unbound device within reach during the next two minutes. */
  startDiscovering(
    discoverParam: Record<string, unknown>,
    filterOptions?: Record<string, unknown>,
  ): void {
    this.#call('startDiscovering', () => {
      this.#session.startDiscovering(discoverParam, filterOptions);
    });
  }

  stopDiscovering(): void {
    this.#call('stopDiscovering', () => this.#session.stopDiscovering());
  }

  /** Binds a device that is within reach. The two are linked by the time of the callback. */
  bindTarget(
    deviceId: string,
    bindParam: Record<string, unknown>,
    callback: AsyncCallback<BindTargetResult>,
  ): void {
    const call = 'bindTarget';
    void asyncCall(this.#device, call, [callback], () => {
      this.#session.admit(call);
      if (typeof callback !== 'function') throw parameterError(call, 'a callback', callback);
      return this.#session.prepareBind(deviceId, bindParam);
    });
  }

  /** Ends the binding for both devices, and with it their link. */
  unbindTarget(deviceId: string): void {
    this.#call('unbindTarget', () => this.#session.unbind(deviceId));
  }

  on<E extends keyof DeviceManagerEvents>(
    type: E,
    callback: Callback<DeviceManagerEvents[E]>,
  ): void;
  on(type: 'serviceDie'): void;
  on(type: unknown, callback?: unknown): void {
    this.#call('on', () => this.#session.subscriptions.add(type, callback));
  }

  /** Without a callback, removes every listener of the event. */
  off<E extends keyof DeviceManagerEvents>(
    type: E,
    callback?: Callback<DeviceManagerEvents[E]>,
  ): void {
    this.#call('off', () => this.#session.subscriptions.remove(type, callback));
  }

  #call<T>(call: string, work: (call: string) => T): T {
    return syncCall(this.#device, () => {
      this.#session.admit(call);
      return work(call);
    });
  }
}
