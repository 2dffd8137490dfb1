import { writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import type { DumpedDatabase } from './format.js';
import { fitting, readNonEmpty } from './names.js';
import type { Place } from './place.js';
import { buildTables } from './read-tables.js';
import { LEVELS } from './store-options.js';
import { readBytes } from './values.js';

/** Where `getRdbStore` looks when it is given a UIAbility's context. */
const DEFAULT_FOLDER = '/data/storage/el2/database/entry/rdb';

export function readDatabase(place: Place): DumpedDatabase {
  const common = ['bundleName', 'folder', 'name', 'securityLevel'] as const;
  const isSealed = !place.at('sealed').absent;
  if (isSealed) place.members(...common, 'sealed');
  const given = place.members(...common, 'encrypt', 'version', 'schema', 'tables', 'sealed');
  const bundleName = readNonEmpty(given.bundleName);
  const isFolder = (text: string): boolean => posix.resolve('/', text) === text;
  const rule = `a whole path in the app's sandbox, such as ${DEFAULT_FOLDER}`;
  const folder = given.folder.optional((at) => fitting(at, at.matching(rule, isFolder)));
  const name = given.name.matching('a file name without "/"', (text) => !/^\.{0,2}$|\//.test(text));
  fitting(given.name, `${name}-journal`);
  const encrypt = given.encrypt.optional((at) => (at.boolean() ? 'managed' : 'none'));
  return {
    id: { bundleName, path: posix.join(folder ?? DEFAULT_FOLDER, name) },
    securityLevel: given.securityLevel.optional((at) => LEVELS.indexOf(at.oneOf(LEVELS)) + 1),
    encryption: isSealed ? 'custom' : encrypt,
    build: (location) => (isSealed ? unpack(given.sealed, location) : buildTables(given, location)),
    place,
  };
}

/** A database under the app's own key, which only the app can read. */
function unpack(sealed: Place, location: string): Promise<number> {
  const { file, log } = sealed.members('file', 'log');
  writeFileSync(location, readBytes(file));
  if (!log.absent) writeFileSync(`${location}-wal`, readBytes(log));
  return Promise.resolve(0);
}
