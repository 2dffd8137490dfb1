export enum AssetStatus {
  ASSET_NORMAL = 1,
  ASSET_INSERT,
  ASSET_UPDATE,
  ASSET_DELETE,
  ASSET_ABNORMAL,
  ASSET_DOWNLOADING,
}

/** A file that belongs to a row or to a data object. */
export interface Asset {
  name: string;
  uri: string;
  path: string;
  createTime: string;
  modifyTime: string;
  size: string;
  status?: AssetStatus;
}

export type Assets = Asset[];
export type ValueType = null | number | string | boolean | Uint8Array | Asset | Assets;
export type ValuesBucket = Record<string, ValueType>;
