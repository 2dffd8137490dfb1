// A store's options and schema in a dump. The names are the platform's, where it has them.
import { isCount } from '../base/guards.js';
import type { SyncRange } from '../data/kv/engine/hosted-store.js';
import { type StoreSettings, TYPE_NAMES } from '../data/kv/engine/store-settings.js';
import {
  FIELD_TYPES,
  type FieldDefinition,
  type SchemaDefinition,
} from '../replica/schema/definition.js';
import { StoreSchema } from '../replica/schema/schema.js';
import type { DumpedOptions } from './format.js';
import type { Place } from './place.js';

export const LEVELS = ['S1', 'S2', 'S3', 'S4'];
/** By `AreaMode`. */
const AREAS = ['EL1', 'EL2', 'EL3', 'EL4', 'EL5'];

export const DEFAULT_OPTIONS = {
  encrypt: false,
  backup: true,
  autoSync: false,
  area: AREAS.indexOf('EL2'),
  syncEnabled: true,
};

const readFlag = (place: Place): boolean => place.boolean();
const readTexts = (place: Place): string[] => place.list((item) => item.text());

export function spellOptions(settings: StoreSettings): object {
  const { kind, securityLevel, encrypt, backup, autoSync, area, syncEnabled, syncRange } = settings;
  return {
    kvStoreType: TYPE_NAMES[kind],
    securityLevel: LEVELS[securityLevel - 1],
    encrypt,
    backup,
    autoSync,
    area: AREAS[area],
    syncEnabled,
    syncRange: syncRange && { local: syncRange.local, remote: syncRange.remote },
  };
}

export function readOptions(place: Place): DumpedOptions {
  const given = place.members(
    'kvStoreType',
    'securityLevel',
    'encrypt',
    'backup',
    'autoSync',
    'area',
    'syncEnabled',
    'syncRange',
  );
  const optional: Partial<DumpedOptions> = {
    encrypt: given.encrypt.optional(readFlag),
    backup: given.backup.optional(readFlag),
    autoSync: given.autoSync.optional(readFlag),
    area: given.area.optional((area) => AREAS.indexOf(area.oneOf(AREAS))),
    syncEnabled: given.syncEnabled.optional(readFlag),
    syncRange: given.syncRange.optional(readSyncRange),
  };
  return {
    kind:
      given.kvStoreType.oneOf(Object.values(TYPE_NAMES)) === TYPE_NAMES.single
        ? 'single'
        : 'device',
    securityLevel: LEVELS.indexOf(given.securityLevel.oneOf(LEVELS)) + 1,
    ...Object.fromEntries(Object.entries(optional).filter(([, value]) => value !== undefined)),
  };
}

export function spellSchema({ strict, skip, fields, indexes }: SchemaDefinition): object {
  const spellField = (field: FieldDefinition): object => ({
    path: field.path,
    type: field.type,
    nullable: field.nullable,
    default: field.default,
  });
  return { strict, skip, fields: fields.map(spellField), indexes };
}

export function readSchema(place: Place): StoreSchema {
  const { strict, skip, fields, indexes } = place.members('strict', 'skip', 'fields', 'indexes');
  const skipped = skip.value ?? 0;
  if (!isCount(skipped)) throw skip.expected('a number of bytes');
  const definition: SchemaDefinition = {
    strict: strict.optional(readFlag) ?? false,
    skip: skipped,
    fields: fields.distinct('field', readField, ({ path }) => path),
    indexes: indexes.optional((list) => list.list(readTexts)) ?? [],
  };
  return place.check(() => new StoreSchema(definition));
}

function readField(place: Place): FieldDefinition {
  const given = place.members('path', 'type', 'nullable', 'default');
  const type = given.type.oneOf(FIELD_TYPES);
  const byDefault = given.default.value ?? null;
  const typeInJson = type === 'integer' || type === 'double' ? 'number' : type;
  if (byDefault !== null && typeof byDefault !== typeInJson) {
    throw given.default.expected(`a ${typeInJson} or null`);
  }
  return {
    path: given.path.text(),
    type,
    nullable: given.nullable.optional(readFlag) ?? true,
    default: byDefault as FieldDefinition['default'],
  };
}

function readSyncRange(place: Place): SyncRange {
  const { local, remote } = place.members('local', 'remote');
  return { local: readTexts(local), remote: readTexts(remote) };
}
