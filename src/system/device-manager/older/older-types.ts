/** A device, as the older device manager describes it. */
export interface DeviceInfo {
  /** The same as a bound device's networkId, as apps of that time expect. */
  deviceId: string;
  deviceName: string;
  deviceType: DeviceType;
  /** Empty for a discovered device that is not bound. */
  networkId: string;
  range: number;
  authForm: AuthForm;
}

export enum DeviceType {
  UNKNOWN_TYPE = 0,
  SPEAKER = 10,
  PHONE = 14,
  TABLET = 17,
  WEARABLE = 109,
  CAR = 131,
  TV = 156,
}

export enum AuthForm {
  INVALID_TYPE = -1,
  PEER_TO_PEER = 0,
  IDENTICAL_ACCOUNT = 1,
  ACROSS_ACCOUNT = 2,
}

export enum DeviceStateChangeAction {
  ONLINE = 0,
  READY = 1,
  OFFLINE = 2,
  CHANGE = 3,
}

export enum DiscoverMode {
  DISCOVER_MODE_PASSIVE = 0x55,
  DISCOVER_MODE_ACTIVE = 0xaa,
}

export enum ExchangeMedium {
  AUTO = 0,
  BLE = 1,
  COAP = 2,
  USB = 3,
}

export enum ExchangeFreq {
  LOW = 0,
  MID = 1,
  HIGH = 2,
  SUPER_HIGH = 3,
}

export enum SubscribeCap {
  SUBSCRIBE_CAPABILITY_DDMP = 0,
  SUBSCRIBE_CAPABILITY_OSD = 1,
}

/** Only `subscribeId` has an effect here. */
export interface SubscribeInfo {
  subscribeId: number;
  mode: DiscoverMode;
  medium: ExchangeMedium;
  freq: ExchangeFreq;
  isSameAccount: boolean;
  isWakeRemote: boolean;
  capability: SubscribeCap;
}

export interface AuthParam {
  authType: number;
  extraInfo: object;
}

/** Emulated devices fire only the first three. */
export interface OlderEvents {
  deviceStateChange: { action: DeviceStateChangeAction; device: DeviceInfo };
  deviceFound: { subscribeId: number; device: DeviceInfo };
  discoverFail: { subscribeId: number; reason: number };
  publishSuccess: { publishId: number };
  publishFail: { publishId: number; reason: number };
  uiStateChange: { param: string };
  serviceDie: void;
}
