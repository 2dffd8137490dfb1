import type { AsyncMethod, AsyncMethodWithOption } from '../../platform/async-method.js';
import type { Untyped } from '../stand-ins/placeholder.js';
import type { Resource } from './resource.js';

export type { Resource };

export enum Direction {
  DIRECTION_VERTICAL = 0,
  DIRECTION_HORIZONTAL = 1,
}

export enum DeviceType {
  DEVICE_TYPE_PHONE = 0,
  DEVICE_TYPE_TABLET = 1,
  DEVICE_TYPE_CAR = 2,
  DEVICE_TYPE_PC = 3,
  DEVICE_TYPE_TV = 4,
  DEVICE_TYPE_WEARABLE = 6,
  DEVICE_TYPE_2IN1 = 7,
}

export enum ScreenDensity {
  SCREEN_SDPI = 120,
  SCREEN_MDPI = 160,
  SCREEN_LDPI = 240,
  SCREEN_XLDPI = 320,
  SCREEN_XXLDPI = 480,
  SCREEN_XXXLDPI = 640,
}

export enum ColorMode {
  DARK = 0,
  LIGHT = 1,
}

export interface DeviceCapability {
  screenDensity: ScreenDensity;
  deviceType: DeviceType;
}

export interface Configuration extends DeviceCapability {
  direction: Direction;
  locale: string;
  colorMode: ColorMode;
  mcc: number;
  mnc: number;
}

export interface RawFileDescriptor {
  fd: number;
  offset: number;
  length: number;
}

type Id = number | Resource;
type FormatArguments = (string | number)[];

/** Reads the app's resources. */
export interface ResourceManager {
  getStringSync(id: Id, ...args: FormatArguments): string;
  getStringByNameSync(name: string, ...args: FormatArguments): string;
  getStringValue: AsyncMethod<[id: Id], string>;
  getStringByName: AsyncMethod<[name: string], string>;
  getStringArrayValueSync(id: Id): string[];
  getStringArrayByNameSync(name: string): string[];
  getStringArrayValue: AsyncMethod<[id: Id], string[]>;
  getStringArrayByName: AsyncMethod<[name: string], string[]>;
  getNumber(id: Id): number;
  getNumberByName(name: string): number;
  getBoolean(id: Id): boolean;
  getBooleanByName(name: string): boolean;
  getColorSync(id: Id): number;
  getColorByNameSync(name: string): number;
  getMediaContentSync(id: Id, density?: number): Uint8Array;
  getMediaContent: AsyncMethodWithOption<[id: Id], number, Uint8Array>;
  getRawFileContentSync(path: string): Uint8Array;
  getRawFileContent: AsyncMethod<[path: string], Uint8Array>;
  getRawFileListSync(path: string): string[];
  getRawFileList: AsyncMethod<[path: string], string[]>;
  getRawFdSync(path: string): RawFileDescriptor;
  getRawFd: AsyncMethod<[path: string], RawFileDescriptor>;
  getConfigurationSync(): Configuration;
  getDeviceCapabilitySync(): DeviceCapability;
  [other: string]: Untyped;
}
