import type { AsyncMethodWithOption, InEveryForm } from '../../../platform/async-method.js';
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

export type Stream = Omit<current.Stream, 'read' | 'readSync' | 'write' | 'writeSync'> &
  InEveryForm<{ write(data: ArrayBuffer | string, options?: Range): number }> & {
    read: AsyncMethodWithOption<[buffer: ArrayBuffer], Range, ReadOut>;
    readSync(buffer: ArrayBuffer, options?: Range): number;
  };

interface Operations extends Pick<
  current.Operations,
  'copyFile' | 'fsync' | 'rename' | 'rmdir' | 'stat' | 'truncate' | 'unlink'
> {
  /** Throws if there is no such file. */
  access(path: string, mode?: number): void;
  close(fd: number): void;
  createStream(path: string, mode: string): Stream;
  mkdir(path: string, mode?: number): void;
  open(path: string, flags?: number, mode?: number): number;
  read(fd: number, buffer: ArrayBuffer, options?: Range): number;
  readText(path: string, options?: Range): string;
  write(fd: number, data: ArrayBuffer | string, options?: Range): number;
}

export type Members = Omit<InEveryForm<Operations>, 'read'> & {
  read: AsyncMethodWithOption<[fd: number, into: ArrayBuffer], Range, ReadOut>;
};
