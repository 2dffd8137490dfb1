import { isRecord } from '../../../base/guards.js';
import { nativeString } from '../../../base/text.js';
import { isStoreId, STORE_ID_RULE, type StoreAddress } from '../engine/address.js';
import type { OpenRequest } from '../engine/open-request.js';
import { StoreSchema } from '../../../replica/schema/schema.js';
import { explainMisspeltOptions } from '../../../platform/option-names.js';
import type { App } from './app.js';
import { SECURITY_LEVELS } from './enums.js';
import { int32Argument, stringArgument, wrongArgument } from './query-arguments.js';
import { definitionOf } from './schema-definition.js';
import { Schema } from './schema.js';

/** By `KVStoreType`. */
const KINDS = ['device', 'single'] as const;

const OPTIONS = 'createIfMissing encrypt backup autoSync kvStoreType securityLevel schema rootDir';

export function storeIdArgument(value: unknown): string {
  const storeId = typeof value === 'string' ? nativeString(value) : '';
  if (!isStoreId(storeId)) throw wrongArgument('storeId', STORE_ID_RULE, value);
  return storeId;
}

export function openRequestOf(app: App, storeId: string, options: unknown): OpenRequest {
  explainMisspeltOptions(app.device, 'getKVStore', options, OPTIONS);
  if (!isRecord(options)) throw wrongArgument('options', 'an object with a securityLevel', options);
  const flag = (name: string, byDefault: boolean): boolean => {
    const value = options[name] ?? byDefault;
    if (typeof value !== 'boolean') throw wrongArgument(name, 'a boolean', value);
    return value;
  };
  const kind = KINDS[int32Argument('kvStoreType', options.kvStoreType ?? 0)];
  if (!kind) {
    throw wrongArgument(
      'kvStoreType',
      'DEVICE_COLLABORATION or SINGLE_VERSION',
      options.kvStoreType,
    );
  }
  const address = { bundleName: app.bundleName, storeId };
  const path = 'rootDir' in options ? stringArgument('rootDir', options.rootDir ?? '') : undefined;
  return {
    address: path === undefined ? address : { ...address, rootDir: { ...app.databaseDir, path } },
    options: {
      kind,
      securityLevel: levelOf(options.securityLevel),
      encrypt: flag('encrypt', false),
      area: app.area,
      backup: flag('backup', true),
      autoSync: flag('autoSync', false),
    },
    createIfMissing: flag('createIfMissing', true),
    databaseDir: app.databaseDir,
    schema: schemaOf(options.schema),
  };
}

/** The store that a close or a delete means. As on a device, unusable options are ignored. */
export function addressOf(app: App, storeId: string, options: unknown): StoreAddress {
  try {
    return openRequestOf(app, storeId, options).address;
  } catch {
    return { bundleName: app.bundleName, storeId };
  }
}

function levelOf(value: unknown): number {
  const level = typeof value === 'number' ? SECURITY_LEVELS.indexOf(value | 0) + 1 : 0;
  if (level > 0) return level;
  throw wrongArgument('securityLevel', 'SecurityLevel.S1 to S4 (2, 3, 5 or 6)', value);
}

/** Reads the schema now, and keeps what is wrong with it for when the store opens. */
function schemaOf(value: unknown): OpenRequest['schema'] {
  if (value === undefined || value === null || typeof value === 'string') return undefined;
  if (!(value instanceof Schema)) throw wrongArgument('schema', 'a Schema', value);
  try {
    const schema = new StoreSchema(definitionOf(value));
    return () => schema;
  } catch (error) {
    return () => {
      throw error;
    };
  }
}
