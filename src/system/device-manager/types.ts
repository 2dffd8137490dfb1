/** A device, as the device manager describes it. */
export interface DeviceBasicInfo {
  /** For `bindTarget` and `unbindTarget`. The KV store does not take it. */
  deviceId: string;
  deviceName: string;
  /** `PHONE`, `PAD`, `WATCH` and so on. */
  deviceType: string;
  /** What the KV store takes. Empty for a discovered device that is not bound. */
  networkId?: string;
}

/** What became of a bound device. One that comes online passes through `UNKNOWN`. */
export enum DeviceStateChange {
  UNKNOWN = 0,
  AVAILABLE = 1,
  UNAVAILABLE = 2,
}

/** The payload of `deviceStateChange`. */
export interface DeviceStateChangeResult {
  action: DeviceStateChange;
  device: DeviceBasicInfo;
}

/** The payload of `discoverSuccess`. */
export interface DiscoverySuccessResult {
  device: DeviceBasicInfo;
}

/** The payload of `discoverFailure`. */
export interface DiscoveryFailureResult {
  reason: number;
}

/** The payload of `deviceNameChange`. */
export interface DeviceNameChangeResult {
  deviceName: string;
}

/** The payload of `serviceDie`. */
export type ServiceDieData = object;

/** The result of `bindTarget`. */
export interface BindTargetResult {
  deviceId: string;
}

/** The events of a device manager. Emulated devices never fire the last two. */
export interface DeviceManagerEvents {
  deviceStateChange: DeviceStateChangeResult;
  discoverSuccess: DiscoverySuccessResult;
  discoverFailure: DiscoveryFailureResult;
  deviceNameChange: DeviceNameChangeResult;
  serviceDie: ServiceDieData;
}
