import type { AsyncMethod, AsyncMethodWithOption } from '../../platform/async-method.js';

/** The flags of `open`, to be combined with `|`. */
export const OpenMode = {
  READ_ONLY: 0o0,
  WRITE_ONLY: 0o1,
  READ_WRITE: 0o2,
  CREATE: 0o100,
  TRUNC: 0o1000,
  APPEND: 0o2000,
  NONBLOCK: 0o4000,
  DIR: 0o200000,
  NOFOLLOW: 0o400000,
  SYNC: 0o4010000,
} as const;

/** What the offset of `lseek` counts from. */
export enum WhenceType {
  SEEK_SET = 0,
  SEEK_CUR = 1,
  SEEK_END = 2,
}

/** What `access` asks about. An app may read and write all of its own files. */
export enum AccessModeType {
  EXIST = 0,
  WRITE = 2,
  READ = 4,
  READ_WRITE = 6,
}

/** An open file. */
export interface File {
  readonly fd: number;
  readonly path: string;
  readonly name: string;
  getParent(): string;
}

/** Facts about a file. Times are in seconds. */
export interface Stat {
  readonly ino: bigint;
  readonly mode: number;
  readonly size: number;
  readonly atime: number;
  readonly mtime: number;
  readonly ctime: number;
  isFile(): boolean;
  isDirectory(): boolean;
  isSymbolicLink(): boolean;
}

/** An `offset` is a place in the file; with one, the file's own position stays where it is. */
export interface ReadOptions {
  offset?: number;
  length?: number;
}

export interface ReadTextOptions extends ReadOptions {
  encoding?: string;
}

export type WriteOptions = ReadTextOptions;

export interface Filter {
  suffix?: string[];
  /** Patterns in which `*` and `?` are wildcards. */
  displayName?: string[];
  fileSizeOver?: number;
  /** In seconds. */
  lastModifiedAfter?: number;
}

export interface ListFileOptions {
  /** Lists the files of all folders below, each as a path that starts with `/`. */
  recursion?: boolean;
  listNum?: number;
  filter?: Filter;
}

/** A file opened in the manner of `fopen`. */
export interface Stream {
  read: AsyncMethodWithOption<[buffer: ArrayBuffer], ReadOptions, number>;
  write: AsyncMethodWithOption<[data: Data], WriteOptions, number>;
  flush: AsyncMethod<[], void>;
  close: AsyncMethod<[], void>;
  readSync(buffer: ArrayBuffer, options?: ReadOptions): number;
  writeSync(data: Data, options?: WriteOptions): number;
  flushSync(): void;
  closeSync(): void;
}

type Data = ArrayBufferLike | string;
/** A path, or the descriptor of an open file. */
type Target = string | number;

export declare function accessSync(path: string, mode?: AccessModeType): boolean;
export declare function closeSync(file: number | File): void;
export declare function copyFileSync(source: Target, destination: Target, mode?: number): void;
export declare function createStreamSync(path: string, mode: string): Stream;
export declare function fsyncSync(fd: number): void;
export declare function listFileSync(path: string, options?: ListFileOptions): string[];
export declare function lseek(fd: number, offset: number, whence?: WhenceType): number;
export declare function mkdirSync(path: string, recursion?: boolean): void;
export declare function moveFileSync(source: string, destination: string, mode?: number): void;
export declare function openSync(path: string, mode?: number): File;
export declare function readSync(fd: number, buffer: ArrayBuffer, options?: ReadOptions): number;
export declare function readTextSync(path: string, options?: ReadTextOptions): string;
export declare function renameSync(oldPath: string, newPath: string): void;
/** Removes a folder with all that is in it. */
export declare function rmdirSync(path: string): void;
export declare function statSync(file: Target): Stat;
export declare function truncateSync(file: Target, length?: number): void;
export declare function unlinkSync(path: string): void;
export declare function writeSync(fd: number, data: Data, options?: WriteOptions): number;

export declare const access: AsyncMethodWithOption<[path: string], AccessModeType, boolean>;
export declare const close: AsyncMethod<[file: number | File], void>;
export declare const copyFile: AsyncMethodWithOption<[from: Target, to: Target], number, void>;
export declare const createStream: AsyncMethod<[path: string, mode: string], Stream>;
export declare const fsync: AsyncMethod<[fd: number], void>;
export declare const listFile: AsyncMethodWithOption<[path: string], ListFileOptions, string[]>;
export declare const mkdir: AsyncMethodWithOption<[path: string], boolean, void>;
export declare const moveFile: AsyncMethodWithOption<[from: string, to: string], number, void>;
export declare const open: AsyncMethodWithOption<[path: string], number, File>;
export declare const read: AsyncMethodWithOption<
  [fd: number, into: ArrayBuffer],
  ReadOptions,
  number
>;
export declare const readText: AsyncMethodWithOption<[path: string], ReadTextOptions, string>;
export declare const rename: AsyncMethod<[oldPath: string, newPath: string], void>;
export declare const rmdir: AsyncMethod<[path: string], void>;
export declare const stat: AsyncMethod<[file: Target], Stat>;
export declare const truncate: AsyncMethodWithOption<[file: Target], number, void>;
export declare const unlink: AsyncMethod<[path: string], void>;
export declare const write: AsyncMethodWithOption<[fd: number, data: Data], WriteOptions, number>;
