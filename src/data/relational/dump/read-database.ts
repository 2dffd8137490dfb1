import { writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import * as v from 'valibot';
import type { Place } from '../../dumping/place.js';
import {
  Bytes,
  fitting,
  integer,
  Later,
  Level,
  matching,
  members,
  NonEmpty,
  Secret,
} from '../../dumping/schemas.js';
import type { DatabaseId } from '../engine/catalog.js';
import { buildTables } from './read-tables.js';

/** Where `getRdbStore` looks when it is given a UIAbility's context. */
const DEFAULT_FOLDER = '/data/storage/el2/database/entry/rdb';

const Folder = matching(
  `a whole path in the app's sandbox, such as ${DEFAULT_FOLDER}`,
  (text) => posix.resolve('/', text) === text,
);
const Name = matching('a file name without "/"', (text) => !/^\.{0,2}$|\//.test(text));

const COMMON = {
  bundleName: NonEmpty,
  folder: v.optional(fitting(Folder), DEFAULT_FOLDER),
  name: fitting(Name, '-journal'),
  securityLevel: v.optional(Level),
  /** A database under the app's own key, which only the app can read. */
  sealed: Later,
};

/** What is left out stays as it is, or is S1 and not encrypted in a new database. */
export const Database = members({
  ...COMMON,
  encrypt: v.optional(v.boolean()),
  secret: v.optional(Secret),
  version: v.optional(integer(32), 0),
  schema: Later,
  tables: Later,
});

export type DumpedDatabase = v.InferOutput<typeof Database>;

export function idOf({ bundleName, folder, name }: DumpedDatabase): DatabaseId {
  return { bundleName, path: posix.join(folder, name) };
}

/** Makes the database at `location`, without a device's key, and resolves to its number of rows. */
export async function build(
  given: DumpedDatabase,
  place: Place,
  location: string,
): Promise<number> {
  if (given.sealed === undefined) return buildTables(place, given.version, location);
  const sealed = members({ file: Bytes, log: v.optional(Bytes) });
  const { file, log } = place.read(members({ ...COMMON, sealed })).sealed;
  writeFileSync(location, file);
  if (log) writeFileSync(`${location}-wal`, log);
  return 0;
}
