import { isUtf8 } from 'node:buffer';
import { existsSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import * as v from 'valibot';
import { isFolder, isObstructed, listFolder } from '../../base/files.js';
import { quote } from '../../base/text.js';
import type { Device } from '../../device/device.js';
import { rememberBundleName, type SandboxFile } from '../../device/sandbox-files.js';
import {
  Bytes,
  fitting,
  matching,
  members,
  NonEmpty,
  refusing,
  Secret,
  type Schema,
} from '../dumping/schemas.js';
import { counted, type DumpSection, type Import, sortBy } from '../dumping/section.js';
import type { Kind } from '../kind.js';
import { AppFiles } from './app-files.js';

/** Its base64 must fit in a string. */
const MAX_FILE_MIB = 256;

const Path = matching(
  "a whole path in the app's sandbox, such as /data/storage/el2/base/files/notes.txt",
  (text) => text !== '/' && posix.resolve('/', text) === text,
);
const Time: Schema<number> = v.pipe(
  matching('a time such as 2026-01-31T08:00:00.000Z', (text) => Date.parse(text) >= 0),
  v.transform((text) => Date.parse(text)),
);

const File = v.pipe(
  members({
    bundleName: NonEmpty,
    path: fitting(Path),
    modified: v.optional(Time),
    secret: v.optional(Secret),
    text: v.optional(
      v.pipe(
        v.string(),
        refusing((text) => !text.isWellFormed() && 'This holds half of a surrogate pair.'),
      ),
    ),
    bytes: v.optional(Bytes),
    folder: v.optional(v.literal(true, 'true')),
  }),
  refusing(
    ({ text, bytes, folder }) =>
      [text, bytes, folder].filter((each) => each !== undefined).length !== 1 &&
      'This needs exactly one of "text", "bytes" and "folder".',
  ),
);

type DumpedFile = v.InferOutput<typeof File>;

export function sectionBeside(others: readonly Kind[]): DumpSection {
  return {
    member: 'files',

    encrypted(device) {
      const files = new AppFiles(device, others);
      return files
        .list()
        .filter((file) => files.keyIdOf(file))
        .map(({ path }) => `Backup ${quote(path, 200)} on ${quote(device.name)}`);
    },

    async write(device, { json, warn }) {
      const files = new AppFiles(device, others);
      for (const file of sortBy(files.list(), (each) => [each.bundleName, each.path])) {
        const { bundleName, path, location } = file;
        if (file.isFolder && listFolder(location).length > 0) continue;
        if (bundleName === undefined) {
          warn(
            `The dump leaves out ${location}, as it cannot tell the app's name. Run the app once.`,
          );
          continue;
        }
        if (statSync(location).size > MAX_FILE_MIB * 2 ** 20)
          throw new Error(
            `${location} is larger than ${MAX_FILE_MIB} MiB, which is the limit. Move it away.`,
          );
        const content = files.read(file);
        const bytes = Buffer.from(content?.bytes ?? []);
        const isText = isUtf8(bytes) && !bytes.includes(0);
        const rest = content && {
          modified: new Date(content.modified ?? 0).toISOString(),
          ...(content.secret && { secret: content.secret.toString('hex') }),
          ...(isText ? { text: bytes.toString() } : { bytes: bytes.toString('base64') }),
        };
        await json.rows([{ bundleName, path, ...(rest ?? { folder: true }) }]);
      }
    },

    check({ devices }) {
      const count = devices.reduce((sum, device) => sum + checkFiles(device, others), 0);
      return {
        summary: count > 0 && counted(count, 'file'),
        write(deviceOf) {
          for (const { name, list } of devices) {
            for (const place of list.items()) {
              const [device, given] = [deviceOf(name), place.read(File)];
              const { text, bytes = Buffer.from(text ?? ''), modified, secret } = given;
              rememberBundleName(device.folder, given.bundleName);
              const content = given.folder ? undefined : { bytes, modified, secret };
              new AppFiles(device, others).write(fileOn(device, given), content);
            }
          }
        },
      };
    },
  };
}

/** Returns their number. */
function checkFiles(
  { existing, list }: Import['devices'][number],
  others: readonly Kind[],
): number {
  const isOwned = existing && new AppFiles(existing, others).owned();
  /** For each path so far, and each above one: whether it is a folder. */
  const taken = new Map<string, boolean>();
  let count = 0;
  for (const [given, place] of list.distinct('file', File, (at) => [at.bundleName, at.path])) {
    const file = existing && fileOn(existing, given);
    if (file && !file.isFolder && isOwned?.(file) && existsSync(file.location))
      throw place.fault(`${quote(given.path, 200)} is the file of one of the device's stores.`);
    let isBlocked = !!file && hasNoRoom(file);
    for (let path = given.path; path !== '/'; path = posix.dirname(path)) {
      const [name, asFolder] = [
        `${given.bundleName}\0${path}`,
        path !== given.path || !!given.folder,
      ];
      isBlocked ||= taken.get(name) === !asFolder;
      taken.set(name, asFolder);
    }
    if (isBlocked)
      throw place.fault(`A folder or another file is in the way of ${quote(given.path, 200)}.`);
    count++;
  }
  return count;
}

function hasNoRoom({ location, isFolder: asFolder }: SandboxFile): boolean {
  return asFolder
    ? !isFolder(location) && isObstructed(join(location, 'any'))
    : isObstructed(location);
}

function fileOn(device: Device, { bundleName, path, folder }: DumpedFile): SandboxFile {
  return {
    bundleName,
    path,
    location: device.sandbox.hostPath(bundleName, path),
    isFolder: !!folder,
  };
}
