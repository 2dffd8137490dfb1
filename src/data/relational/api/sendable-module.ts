// `sendableRelationalStore`: turns rows and values into ones that tasks can share, and back.
import { isRecord } from '../../../base/guards.js';
import * as collections from '../../../system/arkts/collections.js';
import { wrong } from './arguments.js';
import { CLASSIC, translating } from './calls.js';
import type * as relational from './types.js';
import { fromSendable, toSendable } from '../../../system/arkts/sendable-values.js';

export type Asset = relational.Asset;
export type Assets = collections.Array<Asset>;
export type ValueType =
  | null
  | number
  | string
  | boolean
  | bigint
  | collections.Uint8Array
  | collections.Float32Array
  | Asset
  | Assets;
export type ValuesBucket = collections.Map<string, ValueType>;
export type NonSendableAsset = relational.Asset;
export type NonSendableBucket = relational.ValuesBucket;
export type NonSendableValues = relational.ValueType[];

export function toSendableValuesBucket(valuesBucket: NonSendableBucket): ValuesBucket {
  check(isRecord(valuesBucket), 'ValuesBucket', 'an object', valuesBucket);
  return new collections.Map(Object.entries(toSendable(valuesBucket) as Record<string, ValueType>));
}

export function fromSendableValuesBucket(valuesBucket: ValuesBucket): NonSendableBucket {
  check(valuesBucket instanceof Map, 'ValuesBucket', 'a collections.Map', valuesBucket);
  return fromSendable(valuesBucket) as NonSendableBucket;
}

export function toSendableAsset(asset: NonSendableAsset): Asset {
  check(isRecord(asset), 'Asset', 'an object', asset);
  return toSendable(asset) as Asset;
}

export function fromSendableAsset(asset: Asset): NonSendableAsset {
  check(isRecord(asset), 'Asset', 'an object', asset);
  return fromSendable(asset) as NonSendableAsset;
}

export function toSendableValues(values: NonSendableValues): collections.Array<ValueType> {
  check(Array.isArray(values), 'values', 'an array', values);
  return toSendable(values) as collections.Array<ValueType>;
}

export function fromSendableValues(values: collections.Array<ValueType>): NonSendableValues {
  check(Array.isArray(values), 'values', 'a collections.Array', values);
  return fromSendable(values) as NonSendableValues;
}

function check(fits: boolean, name: string, expected: string, value: unknown): void {
  translating(CLASSIC, () => {
    if (!fits) throw wrong(name, expected, value);
  });
}
