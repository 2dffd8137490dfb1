// `@ohos.zlib`: zip files, and whole buffers. The calls for streams are not emulated.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { posix } from 'node:path';
import { deflateSync, inflateSync } from 'node:zlib';
import type * as Fflate from 'fflate';
import { errorCode, errorMessage } from '../base/errors.js';
import { isFolder } from '../base/files.js';
import { quote } from '../base/text.js';
import type { Device } from '../device/device.js';
import { asyncMethod, inEveryForm } from '../platform/async-method.js';
import { platformError } from '../platform/platform-error.js';
import { perDevice } from '../platform/platform-module.js';
import { hostPathOf, writeAt } from './file/app-path.js';
import { openNamespace } from './stand-ins/open-namespace.js';

export enum CompressLevel {
  COMPRESS_LEVEL_DEFAULT_COMPRESSION = -1,
  COMPRESS_LEVEL_NO_COMPRESSION = 0,
  COMPRESS_LEVEL_BEST_SPEED = 1,
  COMPRESS_LEVEL_BEST_COMPRESSION = 9,
}

// prettier-ignore
export enum CompressStrategy {
  COMPRESS_STRATEGY_DEFAULT_STRATEGY, COMPRESS_STRATEGY_FILTERED, COMPRESS_STRATEGY_HUFFMAN_ONLY,
  COMPRESS_STRATEGY_RLE, COMPRESS_STRATEGY_FIXED,
}

// prettier-ignore
export enum MemLevel { MEM_LEVEL_MIN = 1, MEM_LEVEL_DEFAULT = 8, MEM_LEVEL_MAX = 9 }

// prettier-ignore
export enum ReturnStatus {
  BUF_ERROR = -5, MEM_ERROR, DATA_ERROR, STREAM_ERROR, ERRNO, OK, STREAM_END, NEED_DICT,
}

export type Options = { level?: CompressLevel; memLevel?: MemLevel; strategy?: CompressStrategy };
export type ZipOutputInfo = { status: ReturnStatus; destLen: number };

export interface Zip {
  compress(dest: ArrayBuffer, source: ArrayBuffer, sourceLen?: number): Promise<ZipOutputInfo>;
  compress2(
    dest: ArrayBuffer,
    source: ArrayBuffer,
    level: CompressLevel,
    sourceLen?: number,
  ): Promise<ZipOutputInfo>;
  uncompress: Zip['compress'];
  compressBound(sourceLen: number): Promise<number>;
}

/** An archive is unpacked in memory. */
const MAX_UNPACKED_BYTES = 2 ** 30;

const FAILURES = {
  source: [900001, 'The input source file is invalid.'],
  destination: [900002, 'The input destination file is invalid.'],
  archive: [900003, 'The input source file is not in ZIP format or is damaged.'],
  data: [17800005, 'The input data is incorrect.'],
  buffer: [17800007, 'The output buffer is too small.'],
} as const;

function failure(kind: keyof typeof FAILURES, hint: string): Error {
  const [code, message] = FAILURES[kind];
  return platformError(code, message, { id: 'zlib-failed', hint });
}

function attempt<T>(kind: keyof typeof FAILURES, path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    // The message of a file's error would name a path of this machine.
    const why = kind === 'archive' ? errorMessage(error) : String(errorCode(error));
    throw failure(kind, `zlib cannot use ${quote(String(path))} as its ${kind}: ${why}.`);
  }
}

const fflate = (): typeof Fflate => createRequire(import.meta.url)('fflate') as typeof Fflate;

/** `names` says what each path is called in the archive. */
function pack(
  device: Device,
  names: Map<string, string>,
  outFile: string,
  options: Options = {},
): void {
  const entries = Object.create(null) as Record<string, Uint8Array>;
  for (const [path, name] of names) {
    attempt('source', path, () => {
      const hostPath = hostPathOf(device, path);
      if (!isFolder(hostPath))
        return void (entries[name || posix.basename(path)] = readFileSync(hostPath));
      if (name) entries[`${name}/`] = new Uint8Array();
      for (const inner of readdirSync(hostPath).sort()) {
        const own = device.sandbox.appName(inner);
        names.set(posix.join(path, own), posix.join(name, own));
      }
    });
  }
  const level = (
    Number(options?.level ?? -1) < 0 ? 6 : options.level
  ) as Fflate.DeflateOptions['level'];
  const archive = fflate().zipSync(entries, { level, mtime: device.clock.now() });
  attempt('destination', outFile, () =>
    writeAt(device, outFile, (at) => writeFileSync(at, archive)),
  );
}

function readArchive(
  device: Device,
  path: string,
  unpacks: boolean,
): [Fflate.Unzipped, size: number] {
  const archive = attempt('source', path, () => readFileSync(hostPathOf(device, path)));
  let size = 0;
  const filter = ({ name, originalSize }: Fflate.UnzipFileInfo): boolean => {
    size += originalSize;
    if (unpacks && size > MAX_UNPACKED_BYTES) throw new Error('the emulator unpacks at most 1 GiB');
    if (name.split('/').includes('..')) throw new Error(`${quote(name)} leads out of the folder`);
    return unpacks;
  };
  return [attempt('archive', path, () => fflate().unzipSync(archive, { filter })), size];
}

function unpack(device: Device, inFile: string, folder: string): void {
  const [entries] = readArchive(device, inFile, true);
  attempt('destination', folder, () => {
    readdirSync(hostPathOf(device, folder));
    for (const [name, bytes] of Object.entries(entries)) {
      const path = posix.join(folder, name);
      const isFile = !name.endsWith('/');
      const parent = isFile ? posix.dirname(path) : path;
      if (!isFolder(hostPathOf(device, parent)))
        writeAt(device, parent, (at) => mkdirSync(at, { recursive: true }));
      if (isFile) writeAt(device, path, (at) => writeFileSync(at, bytes));
    }
  });
}

function createZip(device: Device): Zip {
  const into = (dest: ArrayBuffer, work: () => Uint8Array): ZipOutputInfo => {
    let bytes: Uint8Array | undefined;
    try {
      bytes = work();
    } catch (error) {
      if (errorCode(error) !== 'ERR_BUFFER_TOO_LARGE')
        throw failure('data', `zlib failed: ${errorMessage(error)}.`);
    }
    if (!bytes || bytes.length > dest.byteLength)
      throw failure('buffer', `The result is over the ${dest.byteLength} bytes of dest.`);
    new Uint8Array(dest).set(bytes);
    return { status: ReturnStatus.OK, destLen: bytes.length };
  };
  const compress2 = (
    dest: ArrayBuffer,
    source: ArrayBuffer,
    level: number,
    length?: number,
  ): ZipOutputInfo =>
    into(dest, () => deflateSync(source.slice(0, length || undefined), { level }));
  const operations = {
    compress2,
    compress: (dest: ArrayBuffer, source: ArrayBuffer, length?: number) =>
      compress2(dest, source, -1, length),
    uncompress: (dest: ArrayBuffer, source: ArrayBuffer, length?: number) =>
      into(dest, () =>
        inflateSync(source.slice(0, length || undefined), { maxOutputLength: dest.byteLength + 1 }),
      ),
    compressBound: (length: number) =>
      length + (length >> 12) + (length >> 14) + (length >> 25) + 13,
  };
  const place = { specifier: '@ohos.zlib', path: ['Zip'] };
  return openNamespace(device, inEveryForm(device, operations), [place]) as object as Zip;
}

export default perDevice((device) => {
  const { compressFile, compressFiles, decompressFile, getOriginalSize } = inEveryForm(device, {
    compressFile: (inFile: string, outFile: string, options?: Options) =>
      pack(device, new Map([[inFile, '']]), outFile, options),
    compressFiles: (inFiles: string[], outFile: string, options?: Options) =>
      pack(device, new Map(inFiles.map((path) => [path, posix.basename(path)])), outFile, options),
    decompressFile: (...[inFile, folder]: [inFile: string, outFile: string, options?: Options]) =>
      unpack(device, inFile, folder),
    getOriginalSize: (compressedFile: string) => readArchive(device, compressedFile, false)[1],
  });
  return {
    ...{ compressFile, compressFiles, decompressFile, getOriginalSize },
    zipFile: compressFile,
    unzipFile: decompressFile,
    createZipSync: () => createZip(device),
    createZip: asyncMethod(device, 'createZip', () => createZip(device)),
  };
});
