import type { InEveryForm } from '../../platform/async-method.js';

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
export type Stream = InEveryForm<{
  read(buffer: ArrayBuffer, options?: ReadOptions): number;
  write(data: Data, options?: WriteOptions): number;
  flush(): void;
  close(): void;
}>;

/** Hears the code 13900046 when the link to a connected device is lost. */
export interface DfsListeners {
  onStatus(networkId: string, status: number): void;
}

type Data = ArrayBufferLike | string;
/** A path, or the descriptor of an open file. */
type Target = string | number;

export declare function lseek(fd: number, offset: number, whence?: WhenceType): number;

/** Has this device and another show each other's distributed files. */
export declare function connectDfs(networkId: string, listeners: DfsListeners): Promise<void>;
export declare function disconnectDfs(networkId: string): Promise<void>;

/** Each has a Sync, a promise and a callback form. */
export interface Operations {
  access(path: string, mode?: AccessModeType): boolean;
  close(file: number | File): void;
  copyFile(source: Target, destination: Target, mode?: number): void;
  createStream(path: string, mode: string): Stream;
  fsync(fd: number): void;
  listFile(path: string, options?: ListFileOptions): string[];
  mkdir(path: string, recursion?: boolean): void;
  moveFile(source: string, destination: string, mode?: number): void;
  open(path: string, mode?: number): File;
  read(fd: number, buffer: ArrayBuffer, options?: ReadOptions): number;
  readText(path: string, options?: ReadTextOptions): string;
  rename(oldPath: string, newPath: string): void;
  /** Removes a folder with all that is in it. */
  rmdir(path: string): void;
  stat(file: Target): Stat;
  truncate(file: Target, length?: number): void;
  unlink(path: string): void;
  write(fd: number, data: Data, options?: WriteOptions): number;
}
