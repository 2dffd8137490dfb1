import {
  existsSync,
  statSync,
  mkdirSync,
  readFileSync,
  rmdirSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { listFolder, readFileIfPresent, removePath } from '../../base/files.js';
import type { Device } from '../../device/device.js';
import { sandboxEntries, type SandboxFile } from '../../device/sandbox-files.js';
import type { Kind } from '../kind.js';

/** What a file holds. A folder has none of it. */
export interface FileContent {
  readonly bytes: Uint8Array;
  /** In milliseconds. It decides which backup is the newest. */
  readonly modified: number | undefined;
  /** The device's key for it, if it is an encrypted backup. */
  readonly secret: Buffer | undefined;
}

export type FilesImage = readonly (readonly [SandboxFile, FileContent | undefined])[];

/** The system makes these, and a context that is in use counts on them. */
const SYSTEM_FOLDER =
  /^\/data\/storage\/el\d\/(base(\/haps\/[^/]+)?\/(files|cache|temp|preferences)|distributedfiles|group\/[^/]+|database(\/.*)?)$/;

/** The files in a device's sandboxes that none of `kinds` keeps itself. */
export class AppFiles {
  constructor(
    private readonly device: Device,
    private readonly kinds: readonly Kind[],
  ) {}

  /** Tells the files that are some store's. */
  owned(): (file: SandboxFile) => boolean {
    const tests = this.kinds.flatMap((kind) => kind.files?.owned(this.device) ?? []);
    return (file) => tests.some((test) => test(file));
  }

  /** Also the folders that the app has made, each after what it holds. */
  list(): SandboxFile[] {
    const isOwned = this.owned();
    return sandboxEntries(this.device).filter(
      (file) => !isOwned(file) && !(file.isFolder && SYSTEM_FOLDER.test(file.path)),
    );
  }

  keyIdOf(file: SandboxFile): string | undefined {
    return this.kinds.flatMap((kind) => kind.files?.keyIdOf?.(file) ?? [])[0];
  }

  read(file: SandboxFile): FileContent | undefined {
    if (file.isFolder) return undefined;
    const bytes = readFileSync(file.location);
    const modified = Math.round(statSync(file.location).mtimeMs);
    const keyId = this.keyIdOf(file);
    return { bytes, modified, secret: keyId ? this.device.keys.find(keyId)?.secret : undefined };
  }

  /** In place, since the app may have the file open. */
  write(file: SandboxFile, content: FileContent | undefined): void {
    const { location } = file;
    mkdirSync(content ? dirname(location) : location, { recursive: true });
    if (!content) return;
    const { bytes, modified, secret } = content;
    if (!readFileIfPresent(location)?.equals(bytes)) writeFileSync(location, bytes);
    if (modified !== undefined) utimesSync(location, modified / 1000, modified / 1000);
    const keyId = secret && this.keyIdOf(file);
    if (keyId && !this.device.keys.find(keyId)) this.device.keys.create({ id: keyId, secret });
  }

  save(): FilesImage {
    return this.list().map((file) => [file, this.read(file)] as const);
  }

  putBack(image: FilesImage): void {
    const wasFolder = new Map(image.map(([file]) => [file.location, file.isFolder]));
    for (const { location, isFolder } of this.list()) {
      if (wasFolder.get(location) === isFolder) continue;
      if (!isFolder) removePath(location);
      else if (listFolder(location).length === 0) rmdirSync(location);
    }
    const isOwned = this.owned();
    for (const [file, content] of image) {
      if (!isOwned(file) || !existsSync(file.location)) this.write(file, content);
    }
  }
}
