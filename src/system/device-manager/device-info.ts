import { type DeviceType, isDeviceType } from '../../device/identity.js';
import type { Peers } from '../../device/peers.js';
import type { PeerInfo } from '../../network/link.js';
import type { DeviceBasicInfo } from './types.js';

interface TypeCode {
  readonly name: string;
  readonly number: number;
}

const TYPE_CODES: Record<DeviceType, TypeCode> = {
  speaker: { name: 'AUDIO', number: 10 },
  pc: { name: 'PC', number: 12 },
  phone: { name: 'PHONE', number: 14 },
  tablet: { name: 'PAD', number: 17 },
  watch: { name: 'WATCH', number: 109 },
  car: { name: 'CAR', number: 131 },
  tv: { name: 'TV', number: 156 },
  '2in1': { name: '2IN1', number: 2607 },
};

/** A peer that runs a later release may be of a type that this one does not know. */
export function typeCodeOf({ type }: PeerInfo): TypeCode {
  return isDeviceType(type) ? TYPE_CODES[type] : { name: 'UNKNOWN', number: 0 };
}

export function basicInfoOf(peers: Peers, peer: PeerInfo, bound = true): DeviceBasicInfo {
  return {
    deviceId: peers.deviceIdOf(peer),
    deviceName: peer.name,
    deviceType: typeCodeOf(peer).name,
    networkId: bound ? peer.networkId : '',
  };
}
