// A device that is online is on one Wi-Fi network. That reaches the internet if there is a `fetch`.
import type { Device } from '../../device/device.js';
import { Peers } from '../../device/peers.js';
import { type AsyncMethod, asyncMethod, inEveryForm } from '../../platform/async-method.js';
import { notifyListener } from '../../platform/calls.js';
import { type Callback, platformError } from '../../platform/platform-error.js';
import { perDevice } from '../../platform/platform-module.js';
import { checkListedPermission } from '../access-control/declared.js';
import { whenSwitched } from './internet.js';

export enum NetCap {
  NET_CAPABILITY_MMS = 0,
  NET_CAPABILITY_NOT_METERED = 11,
  NET_CAPABILITY_INTERNET = 12,
  NET_CAPABILITY_NOT_VPN = 15,
  NET_CAPABILITY_VALIDATED = 16,
  NET_CAPABILITY_PORTAL = 17,
  NET_CAPABILITY_CHECKING_CONNECTIVITY = 31,
}

export enum NetBearType {
  BEARER_CELLULAR,
  BEARER_WIFI,
  BEARER_BLUETOOTH,
  BEARER_ETHERNET,
  BEARER_VPN,
}

export type NetHandle = { netId: number };
export type NetCapabilities = { bearerTypes: NetBearType[]; networkCap?: NetCap[] };
export type NetSpecifier = { netCapabilities: NetCapabilities };
export type NetCapabilityInfo = { netHandle: NetHandle; netCap: NetCapabilities };
export type ConnectionProperties = ReturnType<typeof properties>;

interface Events {
  netAvailable: NetHandle;
  netBlockStatusChange: { netHandle: NetHandle; blocked: boolean };
  netCapabilitiesChange: NetCapabilityInfo;
  netConnectionPropertiesChange: {
    netHandle: NetHandle;
    connectionProperties: ConnectionProperties;
  };
  netLost: NetHandle;
  netUnavailable: void;
}

export interface NetConnection extends Record<'register' | 'unregister', AsyncMethod<[], void>> {
  on<Type extends keyof Events>(type: Type, listener: Callback<Events[Type]>): void;
}

const NET_ID = 100;

function properties(): Record<'interfaceName' | 'domains', string> &
  Record<'linkAddresses' | 'dnses' | 'routes', object[]> & { mtu: number } {
  return {
    interfaceName: 'wlan0',
    domains: '',
    linkAddresses: [],
    dnses: [],
    routes: [],
    mtu: 1500,
  };
}

function capabilitiesOf({ host }: Device): NetCapabilities {
  const networkCap = [
    NetCap.NET_CAPABILITY_NOT_METERED,
    NetCap.NET_CAPABILITY_INTERNET,
    NetCap.NET_CAPABILITY_NOT_VPN,
  ];
  if (host.settings.fetch) networkCap.push(NetCap.NET_CAPABILITY_VALIDATED);
  return { bearerTypes: [NetBearType.BEARER_WIFI], networkCap };
}

/** The connections that are registered, each with the way to stop it. They end with the app. */
class Registered extends Map<object, () => void> {
  constructor() {
    super();
  }

  stop(): void {
    for (const stopListening of this.values()) stopListening();
  }
}

function createNetConnection(device: Device, specifier?: NetSpecifier): NetConnection {
  const [peers, registered] = [device.service(Peers), device.service(Registered)];
  const listeners: [type: string, listener: Callback<never>][] = [];
  // The listeners are read in that later turn, as apps add them after `register`.
  const emit = <Type extends keyof Events>(type: Type, data: Events[Type]): void =>
    notifyListener(device, type, () => {
      const told = listeners.filter(([wanted]) => wanted === type && registered.has(listeners));
      return Promise.all(told.map(([, listener]) => listener(data as never) as unknown));
    });
  const wanted = specifier?.netCapabilities?.bearerTypes ?? [];
  const isMeant = wanted.length === 0 || wanted.includes(NetBearType.BEARER_WIFI);
  let wasUp = false;
  const announce = (): void => {
    const netHandle = { netId: NET_ID };
    if (wasUp === (isMeant && peers.online)) return;
    wasUp = !wasUp;
    if (!wasUp) return emit('netLost', netHandle);
    emit('netAvailable', netHandle);
    emit('netCapabilitiesChange', { netHandle, netCap: capabilitiesOf(device) });
    emit('netConnectionPropertiesChange', { netHandle, connectionProperties: properties() });
    emit('netBlockStatusChange', { netHandle, blocked: false });
  };
  const refusal = (code: number, message: string, hint: string): Error =>
    platformError(code, message, { id: 'bad-argument', hint });
  return {
    on: (type, listener) => void listeners.push([type, listener]),
    register: asyncMethod(device, 'register', () => {
      checkListedPermission(device, 'GET_NETWORK_INFO');
      if (registered.has(listeners))
        throw refusal(
          2101008,
          'The callback already exists.',
          'This NetConnection is registered already.',
        );
      registered.set(listeners, whenSwitched(device, announce));
      wasUp = false;
      announce();
      if (!wasUp) emit('netUnavailable', undefined);
    }),
    unregister: asyncMethod(device, 'unregister', () => {
      registered.get(listeners)?.();
      if (!registered.delete(listeners))
        throw refusal(
          2101007,
          'The callback does not exist.',
          'This NetConnection is not registered.',
        );
    }),
  };
}

export default perDevice((device) => {
  const isOnline = (): boolean => {
    checkListedPermission(device, 'GET_NETWORK_INFO');
    return device.service(Peers).online;
  };
  const ofNet =
    <T>(describe: () => T) =>
    (handle: NetHandle): T => {
      if (isOnline() && handle?.netId === NET_ID) return describe();
      const hint =
        'There is no such network. While the device is offline, the default has the netId 0.';
      throw platformError(2100001, 'Invalid parameter value.', { id: 'bad-argument', hint });
    };
  return {
    createNetConnection: (...[specifier]: [specifier?: NetSpecifier, timeout?: number]) =>
      createNetConnection(device, specifier),
    ...inEveryForm(device, {
      hasDefaultNet: isOnline,
      getDefaultNet: (): NetHandle => ({ netId: isOnline() ? NET_ID : 0 }),
      getAllNets: (): NetHandle[] => (isOnline() ? [{ netId: NET_ID }] : []),
      isDefaultNetMetered: (): boolean => (isOnline(), false),
      getNetCapabilities: ofNet(() => capabilitiesOf(device)),
      getConnectionProperties: ofNet(properties),
    }),
  };
});
