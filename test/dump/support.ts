import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { importDump } from '../../src/dump/import-dump.js';
import { writeDump } from '../../src/dump/write-dump.js';
import { exportDump, importDump as importInto } from '../../src/emulator/transfer.js';
import { relationalStore } from '../../src/index.js';
import { isLock } from '../support/locks.js';
import { tempDir } from '../support/temp.js';
import { BUNDLE } from '../data/kv/sync/support.js';

export async function dumpOf(dataDir, ascii = false) {
  let text = '';
  const warnings = [];
  const write = async (piece) => void (text += piece);
  await writeDump(dataDir, {
    write,
    ascii,
    decrypt: true,
    warn: (message) => warnings.push(message),
  });
  return { text, warnings, devices: JSON.parse(text).devices };
}

/** `content` is the file's text or bytes, or its list of devices. Resolves to the data folder. */
export async function imported(content, dataDir = join(tempDir(), 'data'), progress = () => {}) {
  const file = join(tempDir(), 'seed.json');
  writeFileSync(file, Array.isArray(content) ? fileOf(content) : content);
  await importDump(file, dataDir, progress);
  return dataDir;
}

export async function exported(emulator, decrypt = true) {
  let text = '';
  const write = async (piece) => void (text += piece);
  await exportDump(emulator, { write, ascii: false, decrypt, warn() {} });
  return text;
}

export function importedInto(emulator, text, options) {
  const file = join(tempDir(), 'seed.json');
  writeFileSync(file, text);
  return importInto(emulator, file, options);
}

export const fileOf = (devices) => JSON.stringify({ arkdataDump: 1, devices }, undefined, 2);

export const storeOf = (entries, options = {}, more = {}) => ({
  bundleName: BUNDLE,
  storeId: 'notes',
  options: { kvStoreType: 'SINGLE_VERSION', securityLevel: 'S1', ...options },
  entries,
  ...more,
});

export const entriesOf = (content, more = {}) =>
  Object.entries(content).map(([key, value]) => ({ ...more, key, value }));

/** Every path below a folder, with a digest of each file. */
export function fingerprint(folder) {
  return readdirSync(folder, { recursive: true })
    .sort()
    .map((name) => {
      const path = join(folder, name);
      const content = statSync(path).isFile() && !isLock(path) ? readFileSync(path) : '';
      return `${name} ${createHash('sha1').update(content).digest('hex')}`;
    });
}

export const RDB_FOLDER = `devices/phone/apps/${BUNDLE}/data/storage/el2/database/entry/rdb`;

export const openDatabase = ({ context }, config) =>
  relationalStore.getRdbStore(context, { name: 'a.db', securityLevel: 1, ...config });

export async function select(db, sql) {
  const result = await db.querySql(sql);
  const rows = [];
  while (result.goToNextRow()) rows.push(Object.values(result.getRow()));
  result.close();
  return rows;
}
