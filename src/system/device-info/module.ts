import { createHash } from 'node:crypto';
import type { DeviceType } from '../../device/identity.js';
import { API_VERSION } from '../ability/app-info.js';
import { perDevice } from '../../platform/platform-module.js';

/** The values of `deviceType`. */
export enum DeviceTypes {
  TYPE_DEFAULT = 'default',
  TYPE_PHONE = 'phone',
  TYPE_TABLET = 'tablet',
  TYPE_2IN1 = '2in1',
  TYPE_TV = 'tv',
  TYPE_WEARABLE = 'wearable',
  TYPE_CAR = 'car',
}

const TYPE_NAMES: Record<DeviceType, DeviceTypes> = {
  phone: DeviceTypes.TYPE_PHONE,
  tablet: DeviceTypes.TYPE_TABLET,
  watch: DeviceTypes.TYPE_WEARABLE,
  tv: DeviceTypes.TYPE_TV,
  car: DeviceTypes.TYPE_CAR,
  pc: DeviceTypes.TYPE_2IN1,
  '2in1': DeviceTypes.TYPE_2IN1,
  speaker: DeviceTypes.TYPE_DEFAULT,
};

const PRODUCT = 'emulator';

export default perDevice((device) => {
  const { name, type, uuid } = device.identity;
  // Derived from the identity, so that each id is the device's own and lasts as long as its data.
  const id = (kind: string): string => createHash('sha256').update(`${kind}:${uuid}`).digest('hex');
  const deviceType: string = TYPE_NAMES[type];
  return {
    deviceType,
    marketName: name,
    serial: id('serial').slice(0, 16).toUpperCase(),
    udid: id('udid').toUpperCase(),
    ODID: id('odid').replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, '$1-$2-$3-$4-$5'),
    manufacture: PRODUCT,
    brand: PRODUCT,
    productSeries: PRODUCT,
    productModel: PRODUCT,
    softwareModel: PRODUCT,
    hardwareModel: PRODUCT,
    abiList: 'arm64-v8a',
    displayVersion: 'OpenHarmony 6.0.0.0',
    osFullName: 'OpenHarmony-6.0.0.0',
    osReleaseType: 'Release',
    buildType: 'default',
    distributionOSName: 'OpenHarmony',
    distributionOSVersion: '6.0.0',
    majorVersion: 6,
    seniorVersion: 0,
    featureVersion: 0,
    buildVersion: 0,
    sdkApiVersion: API_VERSION,
    firstApiVersion: 1,
    distributionOSApiVersion: API_VERSION,
  };
});
