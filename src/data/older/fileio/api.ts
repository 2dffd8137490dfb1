import type { AsyncMethod, AsyncMethodWithOption } from '../../../platform/async-method.js';
import type * as current from '../../../system/file/api.js';

export type { Stat } from '../../../system/file/api.js';

/** `offset` is a place in the buffer, and `position` one in the file. */
export interface Range {
  offset?: number;
  length?: number;
  position?: number;
  encoding?: string;
}

export interface ReadOut {
  bytesRead: number;
  offset: number;
  buffer: ArrayBuffer;
}

export interface Stream extends Pick<
  current.Stream,
  'flush' | 'flushSync' | 'close' | 'closeSync'
> {
  read: AsyncMethodWithOption<[buffer: ArrayBuffer], Range, ReadOut>;
  write: AsyncMethodWithOption<[data: ArrayBuffer | string], Range, number>;
  readSync(buffer: ArrayBuffer, options?: Range): number;
  writeSync(data: ArrayBuffer | string, options?: Range): number;
}

/** Throws if there is no such file. */
export declare function accessSync(path: string, mode?: number): void;
export declare function closeSync(fd: number): void;
export declare function createStreamSync(path: string, mode: string): Stream;
export declare function mkdirSync(path: string, mode?: number): void;
export declare function openSync(path: string, flags?: number, mode?: number): number;
export declare function readSync(fd: number, buffer: ArrayBuffer, options?: Range): number;
export declare function readTextSync(path: string, options?: Range): string;
export declare function writeSync(fd: number, data: ArrayBuffer | string, options?: Range): number;
export declare const copyFileSync: typeof current.copyFileSync;
export declare const fsyncSync: typeof current.fsyncSync;
export declare const renameSync: typeof current.renameSync;
export declare const rmdirSync: typeof current.rmdirSync;
export declare const statSync: typeof current.statSync;
export declare const truncateSync: typeof current.truncateSync;
export declare const unlinkSync: typeof current.unlinkSync;

export declare const access: AsyncMethodWithOption<[path: string], number, void>;
export declare const close: AsyncMethod<[fd: number], void>;
export declare const createStream: AsyncMethod<[path: string, mode: string], Stream>;
export declare const mkdir: AsyncMethodWithOption<[path: string], number, void>;
export declare const open: AsyncMethod<[path: string, flags?: number, mode?: number], number>;
export declare const read: AsyncMethodWithOption<[fd: number, into: ArrayBuffer], Range, ReadOut>;
export declare const readText: AsyncMethodWithOption<[path: string], Range, string>;
export declare const write: AsyncMethodWithOption<
  [fd: number, data: ArrayBuffer | string],
  Range,
  number
>;
export declare const copyFile: typeof current.copyFile;
export declare const fsync: typeof current.fsync;
export declare const rename: typeof current.rename;
export declare const rmdir: typeof current.rmdir;
export declare const stat: typeof current.stat;
export declare const truncate: typeof current.truncate;
export declare const unlink: typeof current.unlink;
