import {
  decodeAsset,
  decodeAssets,
  encodeAsset,
  encodeAssets,
  type StoredAsset,
} from './assets.js';
import type { SqlValue } from './sqlite.js';

/** A value as an app gives it. */
export type AppValue =
  | null
  | number
  | string
  | boolean
  | bigint
  | Uint8Array
  | Float32Array
  | StoredAsset
  | StoredAsset[];

/** A value as read, with the type that its column's declaration gives it. */
export type Cell =
  | { readonly type: 'null'; readonly value: null }
  | { readonly type: 'integer' | 'bigint'; readonly value: bigint }
  | { readonly type: 'real'; readonly value: number }
  | { readonly type: 'text'; readonly value: string }
  | { readonly type: 'blob'; readonly value: Uint8Array }
  | { readonly type: 'asset'; readonly value: StoredAsset }
  | { readonly type: 'assets'; readonly value: StoredAsset[] }
  | { readonly type: 'vector'; readonly value: Float32Array };

const BIGINT_MAGIC = 0x42494749;
const VECTOR_MAGIC = 0x46333241;

export function isAsset(value: AppValue): value is StoredAsset {
  return typeof value === 'object' && value !== null && 'uri' in value;
}

/** A number is always bound as a double, and a bigint never as an SQL integer, as on a device. */
export function toSqlValue(value: AppValue): SqlValue {
  if (typeof value === 'boolean') return value ? 1n : 0n;
  if (typeof value === 'bigint') return encodeBigint(value);
  if (value instanceof Float32Array) return encodeVector(value);
  if (Array.isArray(value)) return encodeAssets(value);
  return isAsset(value) ? encodeAsset(value) : value;
}

export function toCell(value: SqlValue, declaredType: string | null): Cell {
  if (value === null) return { type: 'null', value };
  if (typeof value === 'bigint') return { type: 'integer', value };
  if (typeof value === 'number') return { type: 'real', value };
  if (typeof value === 'string') return { type: 'text', value };
  return (
    decodeBlob(bufferOver(value), declaredType) ?? { type: 'blob', value: new Uint8Array(value) }
  );
}

/** A cell as `getValue` gives it. */
export function toAppValue(cell: Cell): AppValue {
  return cell.type === 'integer' ? Number(cell.value) : cell.value;
}

export function bufferOver(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

function decodeBlob(bytes: Buffer, declaredType: string | null): Cell | undefined {
  switch (declaredType?.replace(/\s*\(.*/s, '').toUpperCase()) {
    case 'ASSET': {
      const value = decodeAsset(bytes);
      return value && { type: 'asset', value };
    }
    case 'ASSETS': {
      const value = decodeAssets(bytes);
      return value && { type: 'assets', value };
    }
    case 'FLOATVECTOR':
      return decodeVector(bytes);
    case 'UNLIMITED INT':
      return decodeBigint(bytes);
    default:
      return undefined;
  }
}

function encodeBigint(value: bigint): Buffer {
  const digits = (value < 0n ? -value : value).toString(16);
  const words = Math.ceil(digits.length / 16);
  const header = Buffer.alloc(16);
  header.writeUInt32LE(BIGINT_MAGIC);
  header.writeUInt32LE(value < 0n ? 1 : 0, 4);
  header.writeUInt32LE(words, 8);
  return Buffer.concat([header, Buffer.from(digits.padStart(words * 16, '0'), 'hex').reverse()]);
}

function decodeBigint(bytes: Buffer): Cell | undefined {
  if (bytes.length < 16 || bytes.readUInt32LE() !== BIGINT_MAGIC) return undefined;
  const end = 16 + Number(bytes.readBigUInt64LE(8)) * 8;
  if (end > bytes.length) return undefined;
  const magnitude = BigInt(`0x0${Buffer.from(bytes.subarray(16, end)).reverse().toString('hex')}`);
  return { type: 'bigint', value: bytes.readUInt32LE(4) === 0 ? magnitude : -magnitude };
}

function encodeVector(vector: Float32Array): Buffer {
  const bytes = Buffer.alloc(8 + vector.length * 4);
  bytes.writeUInt32LE(VECTOR_MAGIC);
  bytes.writeUInt32LE(vector.length, 4);
  vector.forEach((item, index) => bytes.writeFloatLE(item, 8 + index * 4));
  return bytes;
}

function decodeVector(bytes: Buffer): Cell | undefined {
  if (bytes.length < 8 || bytes.readUInt32LE() !== VECTOR_MAGIC) return undefined;
  const length = bytes.readUInt32LE(4);
  if (8 + length * 4 > bytes.length) return undefined;
  const value = Float32Array.from({ length }, (_, index) => bytes.readFloatLE(8 + index * 4));
  return { type: 'vector', value };
}
