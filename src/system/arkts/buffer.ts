import { Blob, Buffer, transcode } from 'node:buffer';
import { isAnyArrayBuffer } from 'node:util/types';

// The platform's Buffer follows that of Node.js, so that is what apps get.
export { Blob, Buffer, transcode };

export type BufferEncoding = globalThis.BufferEncoding;

/** Apps pass `.buffer` on as the bytes themselves, so it must not be a slice of a shared pool. */
function unpooled(bytes: Buffer): Buffer<ArrayBuffer> {
  return Buffer.from(new Uint8Array(bytes).buffer);
}

/** A buffer with a copy of the bytes, or a view of an `ArrayBuffer`. */
export function from(
  data: ArrayBufferLike,
  byteOffset?: number,
  length?: number,
): Buffer<ArrayBuffer>;
export function from(text: string, encoding?: BufferEncoding): Buffer<ArrayBuffer>;
export function from(bytes: Uint8Array | readonly number[]): Buffer<ArrayBuffer>;
export function from(...args: unknown[]): Buffer {
  const bytes = Buffer.from(...(args as [string]));
  return isAnyArrayBuffer(args[0]) ? bytes : unpooled(bytes);
}

export function concat(list: readonly Uint8Array[], totalLength?: number): Buffer<ArrayBuffer> {
  return unpooled(Buffer.concat(list, totalLength));
}

export const alloc: typeof Buffer.alloc = Buffer.alloc.bind(Buffer);
export const allocUninitialized: (size: number) => Buffer<ArrayBuffer> = alloc;
export const allocUninitializedFromPool: (size: number) => Buffer<ArrayBuffer> = alloc;
export const byteLength: typeof Buffer.byteLength = Buffer.byteLength.bind(Buffer);
export const compare: typeof Buffer.compare = Buffer.compare.bind(Buffer);
export const isBuffer: typeof Buffer.isBuffer = Buffer.isBuffer.bind(Buffer);
export const isEncoding: typeof Buffer.isEncoding = Buffer.isEncoding.bind(Buffer);
