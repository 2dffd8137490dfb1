import { isRecord } from '../../../base/guards.js';
import type { Device } from '../../../device/device.js';
import { Peers } from '../../../device/peers.js';
import type { PeerInfo } from '../../../network/link.js';
import { type AsyncMethod, asyncMethod } from '../../../platform/async-method.js';
import { asyncCall, syncCall } from '../../../platform/calls.js';
import { parameterError } from '../../../platform/parameter-error.js';
import type { AsyncCallback, Callback } from '../../../platform/platform-error.js';
import { addPlaceholders } from '../../stand-ins/placeholder.js';
import { typeCodeOf } from '../device-info.js';
import { Discovery } from '../discovery.js';
import { DISCOVERY_UNAVAILABLE, failed } from '../errors.js';
import { Subscriptions } from '../subscriptions.js';
import {
  AuthForm,
  type AuthParam,
  type DeviceInfo,
  DeviceStateChangeAction,
  type OlderEvents,
  type SubscribeInfo,
} from './older-types.js';

export const OLDER_SPECIFIER = '@ohos.distributedHardware.deviceManager';

const { ONLINE, READY, OFFLINE } = DeviceStateChangeAction;

/** Finds, binds and watches other devices, under the names of API 7 to 9. */
export class OlderDeviceManager {
  getTrustedDeviceList: AsyncMethod<[], DeviceInfo[]>;
  getLocalDeviceInfo: AsyncMethod<[], DeviceInfo>;
  getDeviceInfo: AsyncMethod<[networkId: string], DeviceInfo>;
  readonly #device: Device;
  readonly #peers: Peers;
  readonly #subscriptions: Subscriptions<OlderEvents>;
  readonly #discoveries = new Map<unknown, Discovery>();
  /** The uuids of devices being bound. Apps expect the callback first, and `ONLINE` after it. */
  readonly #binding = new Set<string>();
  readonly #stopListening: (() => void)[];

  /** @internal */
  constructor(device: Device) {
    this.#device = device;
    this.#peers = device.service(Peers);
    this.#subscriptions = new Subscriptions<OlderEvents>(device, [
      'deviceStateChange',
      'deviceFound',
      'discoverFail',
      'publishSuccess',
      'publishFail',
      'uiStateChange',
      'serviceDie',
    ]);
    this.#stopListening = [
      this.#peers.linked.listen(({ peer }) => {
        if (!this.#binding.has(peer.uuid)) this.#announce(peer, ONLINE, READY);
      }),
      this.#peers.unlinked.listen(({ peer }) => this.#announce(peer, OFFLINE)),
      device.switchingOff.listen(() => this.release()),
    ];
    this.getTrustedDeviceList = asyncMethod(device, 'getTrustedDeviceList', () =>
      this.getTrustedDeviceListSync(),
    );
    this.getLocalDeviceInfo = asyncMethod(device, 'getLocalDeviceInfo', () =>
      this.getLocalDeviceInfoSync(),
    );
    this.getDeviceInfo = asyncMethod(device, 'getDeviceInfo', (id: string) =>
      infoOf(this.#among([device.identity, ...this.#peers.available()], 'getDeviceInfo', id)),
    );
    addPlaceholders(device, this, { specifier: OLDER_SPECIFIER, path: ['DeviceManager'] }, [
      'publishDeviceDiscovery',
      'unPublishDeviceDiscovery',
      'verifyAuthInfo',
      'setUserOperation',
      'requestCredentialRegisterInfo',
      'importCredential',
      'deleteCredential',
    ]);
  }

  /** The bound devices that are online. */
  getTrustedDeviceListSync(isRefresh?: boolean): DeviceInfo[];
  getTrustedDeviceListSync(): DeviceInfo[] {
    return this.#peers.available().map((peer) => infoOf(peer));
  }

  getLocalDeviceInfoSync(): DeviceInfo {
    return infoOf(this.#device.identity);
  }

  /** Fires `deviceFound` for each unbound device within reach during the next two minutes. */
  startDeviceDiscovery(subscribeInfo: SubscribeInfo, filterOptions?: string): void;
  startDeviceDiscovery(subscribeInfo: unknown): void {
    const subscribeId = syncCall(this.#device, () => {
      const id = isRecord(subscribeInfo) ? subscribeInfo.subscribeId : subscribeInfo;
      if (isRecord(subscribeInfo) && typeof id === 'number') return id;
      throw parameterError('startDeviceDiscovery', 'an object with a numeric subscribeId', id);
    });
    this.stopDeviceDiscovery(subscribeId);
    const report = (peer: PeerInfo): void =>
      this.#subscriptions.emit('deviceFound', { subscribeId, device: infoOf(peer, false) });
    const discovery = Discovery.start(this.#device, false, report);
    if (discovery) this.#discoveries.set(subscribeId, discovery);
    else this.#subscriptions.emit('discoverFail', { subscribeId, reason: DISCOVERY_UNAVAILABLE });
  }

  stopDeviceDiscovery(subscribeId: number): void {
    this.#discoveries.get(subscribeId)?.stop();
    this.#discoveries.delete(subscribeId);
  }

  /** Binds a device that is within reach. Its user always agrees. */
  authenticateDevice(
    deviceInfo: DeviceInfo,
    authParam: AuthParam,
    callback: AsyncCallback<{ deviceId: string }>,
  ): void {
    const call = 'authenticateDevice';
    let bound: PeerInfo | undefined;
    const finish: typeof callback = (error, result) => {
      if (bound && this.#binding.delete(bound.uuid)) this.#announce(bound, ONLINE, READY);
      callback(error, result);
    };
    void asyncCall(this.#device, call, [finish], () => {
      if (!isRecord(deviceInfo)) throw parameterError(call, 'a DeviceInfo', deviceInfo);
      if (!isRecord(authParam)) throw parameterError(call, 'an AuthParam', authParam);
      if (typeof callback !== 'function') throw parameterError(call, 'a callback', callback);
      return async () => {
        const nearby = this.#peers.nearby().map(({ peer }) => peer);
        bound = this.#among(nearby, call, deviceInfo.deviceId);
        if (this.#peers.links().every(({ peer }) => peer.networkId !== deviceInfo.deviceId))
          this.#binding.add(bound.uuid);
        await this.#peers.setBound(bound, true);
        return { deviceId: bound.networkId };
      };
    });
  }

  /** Ends the binding for both devices, and with it their link. */
  unAuthenticateDevice(deviceInfo: DeviceInfo): void {
    const call = 'unAuthenticateDevice';
    const peer = syncCall(this.#device, () => {
      if (!isRecord(deviceInfo)) throw parameterError(call, 'a DeviceInfo', deviceInfo);
      return this.#among(this.#peers.known(), call, deviceInfo.deviceId);
    });
    void this.#peers.setBound(peer, false).finally(this.#device.begin(call));
  }

  on<E extends keyof OlderEvents>(type: E, callback: Callback<OlderEvents[E]>): void {
    syncCall(this.#device, () => this.#subscriptions.add(type, callback));
  }

  /** Without a callback, removes every listener of the event. */
  off<E extends keyof OlderEvents>(type: E, callback?: Callback<OlderEvents[E]>): void {
    syncCall(this.#device, () => this.#subscriptions.remove(type, callback));
  }

  /** Ends the manager's discoveries and removes its listeners. */
  release(): void {
    for (const discovery of this.#discoveries.values()) discovery.stop();
    for (const stop of this.#stopListening) stop();
    this.#subscriptions.clear();
  }

  #among(devices: readonly PeerInfo[], call: string, id: unknown): PeerInfo {
    const found = devices.find(({ networkId }) => networkId === id);
    if (found) return found;
    throw failed('device-unreachable', `${call} failed. ${this.#peers.whyUnreachable(String(id))}`);
  }

  #announce(peer: PeerInfo, ...actions: DeviceStateChangeAction[]): void {
    for (const action of this.#peers.running ? actions : []) {
      this.#subscriptions.emit('deviceStateChange', { action, device: infoOf(peer) });
    }
  }
}

function infoOf(peer: PeerInfo, bound = true): DeviceInfo {
  return {
    deviceId: peer.networkId,
    deviceName: peer.name,
    deviceType: typeCodeOf(peer).number,
    networkId: bound ? peer.networkId : '',
    range: 0,
    authForm: bound ? AuthForm.PEER_TO_PEER : AuthForm.INVALID_TYPE,
  };
}
