import { isRecord } from '../../base/guards.js';
import { quote } from '../../base/text.js';
import type { Device, Stoppable } from '../../device/device.js';
import { Peers } from '../../device/peers.js';
import { DISTRIBUTED_DATASYNC, Permissions } from '../../device/permissions.js';
import type { PeerInfo } from '../../network/link.js';
import { parameterError } from '../../platform/parameter-error.js';
import { basicInfoOf } from './device-info.js';
import { Discovery, seeksBound } from './discovery.js';
import {
  alreadyBinding,
  alreadyDiscovering,
  checkText,
  DISCOVERY_UNAVAILABLE,
  failed,
  permissionMissing,
} from './errors.js';
import { Subscriptions } from './subscriptions.js';
import {
  type BindTargetResult,
  type DeviceBasicInfo,
  type DeviceManagerEvents,
  DeviceStateChange,
} from './types.js';

/** What the device managers of one device share. */
class Sessions implements Stoppable {
  readonly open = new Set<Session>();
  binding = false;

  stop(): void {
    for (const session of this.open) session.end('Its device has restarted or stopped since.');
  }
}

/** The state of one device manager, from its creation until it is released. */
export class Session {
  readonly peers: Peers;
  readonly subscriptions: Subscriptions<DeviceManagerEvents>;
  readonly #permissions: Permissions;
  readonly #sessions: Sessions;
  readonly #stopListening: (() => void)[];
  #discovery: Discovery | undefined;
  #whyEnded: string | undefined;

  constructor(readonly device: Device) {
    this.peers = device.service(Peers);
    this.subscriptions = new Subscriptions<DeviceManagerEvents>(device, [
      'deviceStateChange',
      'discoverSuccess',
      'discoverFailure',
      'deviceNameChange',
      'serviceDie',
    ]);
    this.#permissions = device.service(Permissions);
    this.#sessions = device.service(Sessions);
    this.#sessions.open.add(this);
    this.#stopListening = [
      this.peers.linked.listen(({ peer }) => {
        this.#announce(DeviceStateChange.UNKNOWN, peer);
        this.#announce(DeviceStateChange.AVAILABLE, peer);
      }),
      this.peers.unlinked.listen(({ peer }) => this.#announce(DeviceStateChange.UNAVAILABLE, peer)),
    ];
    if (device.stopped) this.end('Its emulator is closed.');
  }

  /** Throws unless the app may make a call now. */
  admit(call: string): void {
    if (this.#whyEnded) {
      const hint = `${call} was called on a device manager that is gone. ${this.#whyEnded}`;
      throw failed('device-manager-gone', `${hint} Get a new one from createDeviceManager().`);
    }
    if (!this.#permissions.has(DISTRIBUTED_DATASYNC)) {
      throw permissionMissing(
        `${call} failed: ${this.#permissions.whyMissing(DISTRIBUTED_DATASYNC)}`,
      );
    }
  }

  end(why: string): void {
    this.#whyEnded ??= why;
    this.#sessions.open.delete(this);
    this.stopDiscovering();
    this.subscriptions.clear();
    for (const stop of this.#stopListening) stop();
  }

  available(): DeviceBasicInfo[] {
    return this.peers.available().map((peer) => basicInfoOf(this.peers, peer));
  }

  /** This device, or an available one. */
  byNetworkId(call: string, networkId: unknown): PeerInfo {
    checkText(call, 'a networkId', networkId);
    const reachable = [this.device.identity, ...this.peers.links().map(({ peer }) => peer)];
    const found = reachable.find((info) => info.networkId === networkId);
    if (found) return found;
    throw failed('device-unreachable', `${call} failed. ${this.peers.whyUnreachable(networkId)}`);
  }

  startDiscovering(param: unknown, filter: unknown): void {
    const bound = seeksBound(param, filter);
    if (this.#discovery?.running) throw alreadyDiscovering();
    this.#discovery = Discovery.start(this.device, bound, (peer) => {
      this.subscriptions.emit('discoverSuccess', { device: basicInfoOf(this.peers, peer, bound) });
    });
    if (!this.#discovery) {
      this.subscriptions.emit('discoverFailure', { reason: DISCOVERY_UNAVAILABLE });
    }
  }

  stopDiscovering(): void {
    this.#discovery?.stop();
  }

  /** Checks the arguments and returns the work. The other device's user always agrees. */
  prepareBind(deviceId: unknown, param: unknown): () => Promise<BindTargetResult> {
    checkText('bindTarget', 'a deviceId', deviceId);
    const bindType = isRecord(param) ? param.bindType : param;
    if (!isRecord(param) || (bindType !== 1 && bindType !== '1')) {
      throw parameterError('bindTarget', 'parameters with a bindType of 1', bindType);
    }
    if (this.#sessions.binding) throw alreadyBinding();
    return async () => {
      const target = this.#byDeviceId('bindTarget', deviceId);
      if (!this.peers.nearby().some(({ peer }) => peer.uuid === target.uuid)) {
        const why = this.peers.whyUnreachable(target.networkId);
        throw failed('device-unreachable', `bindTarget failed. ${why}`);
      }
      this.#sessions.binding = true;
      await this.peers.setBound(target, true);
      this.#sessions.binding = false;
      return { deviceId };
    };
  }

  unbind(deviceId: unknown): void {
    checkText('unbindTarget', 'a deviceId', deviceId);
    const unbound = this.peers.setBound(this.#byDeviceId('unbindTarget', deviceId), false);
    void unbound.finally(this.device.begin('unbindTarget'));
  }

  #byDeviceId(call: string, deviceId: string): PeerInfo {
    const known = this.peers.known();
    const found = known.find((peer) => this.peers.deviceIdOf(peer) === deviceId);
    if (found) return found;
    const mistaken = known.find(({ networkId }) => networkId === deviceId);
    const cause = mistaken
      ? `was given the networkId of ${quote(mistaken.name)}`
      : `knows no other device with the deviceId ${quote(deviceId)}`;
    throw failed('device-unknown', `${call} ${cause}. Pass DeviceBasicInfo.deviceId.`);
  }

  #announce(action: DeviceStateChange, peer: PeerInfo): void {
    if (!this.peers.running || !this.#permissions.has(DISTRIBUTED_DATASYNC)) return;
    this.subscriptions.emit('deviceStateChange', { action, device: basicInfoOf(this.peers, peer) });
  }
}
