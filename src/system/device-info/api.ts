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

export declare const deviceType: string;
export declare const manufacture: string;
export declare const brand: string;
export declare const marketName: string;
export declare const productSeries: string;
export declare const productModel: string;
export declare const softwareModel: string;
export declare const hardwareModel: string;
export declare const serial: string;
export declare const udid: string;
export declare const ODID: string;
export declare const abiList: string;
export declare const displayVersion: string;
export declare const osFullName: string;
export declare const osReleaseType: string;
export declare const buildType: string;
export declare const distributionOSName: string;
export declare const distributionOSVersion: string;
export declare const majorVersion: number;
export declare const seniorVersion: number;
export declare const featureVersion: number;
export declare const buildVersion: number;
export declare const sdkApiVersion: number;
export declare const firstApiVersion: number;
export declare const distributionOSApiVersion: number;
