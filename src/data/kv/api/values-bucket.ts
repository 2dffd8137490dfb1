export type ValueType = number | string | boolean;
export type ValuesBucket = Record<string, ValueType | Uint8Array | null>;
