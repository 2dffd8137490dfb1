// A store in a dump. The names are the platform's, where it has them.
import * as v from 'valibot';
import { isCount, isString } from '../../../base/guards.js';
import { FIELD_TYPES, type SchemaDefinition } from '../../../replica/schema/definition.js';
import type { Value } from '../../../replica/types.js';
import type { Place } from '../../dumping/place.js';
import {
  AnyNumber,
  Bytes,
  DeviceName,
  fitting,
  Later,
  Level,
  LEVELS,
  matching,
  members,
  nameIn,
  NonEmpty,
  refusing,
  Text,
  Uuid,
} from '../../dumping/schemas.js';
import { BUNDLE_NAME_RULE, isBundleName, isStoreId, STORE_ID_RULE } from '../engine/address.js';
import { type StoreSettings, TYPE_NAMES } from '../engine/store-settings.js';

/** By `AreaMode`. */
const AREAS = ['EL1', 'EL2', 'EL3', 'EL4', 'EL5'];

export const DEFAULT_OPTIONS = {
  encrypt: false,
  backup: true,
  autoSync: false,
  area: AREAS.indexOf('EL2'),
  syncEnabled: true,
};

const Flag = v.exactOptional(v.boolean());

/** What is left out stays as it is, or has the platform's default in a new store. */
const Options = v.pipe(
  members({
    kvStoreType: v.picklist(Object.values(TYPE_NAMES)),
    securityLevel: Level,
    encrypt: Flag,
    backup: Flag,
    autoSync: Flag,
    area: v.exactOptional(
      v.pipe(
        v.picklist(AREAS),
        v.transform((name) => AREAS.indexOf(name)),
      ),
    ),
    syncEnabled: Flag,
    syncRange: v.exactOptional(members({ local: v.array(Text), remote: v.array(Text) })),
  }),
  v.transform(({ kvStoreType, ...others }) => ({
    kind: kvStoreType === TYPE_NAMES.single ? ('single' as const) : ('device' as const),
    ...others,
  })),
);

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

const Scalar = v.union(
  [v.string(), v.number(), v.boolean()],
  'a string, a number or a boolean (a KV store holds JSON as a string)',
);

const Field = v.pipe(
  members({
    path: Text,
    type: v.picklist(FIELD_TYPES),
    nullable: v.optional(v.boolean(), true),
    default: v.optional(v.nullable(Scalar), null),
  }),
  refusing(({ type, default: given }) => {
    const inJson = type === 'integer' || type === 'double' ? 'number' : type;
    return given !== null && typeof given !== inJson && `Its default must be a ${inJson} or null.`;
  }),
);

const Definition = members({
  strict: v.optional(v.boolean(), false),
  skip: v.optional(v.custom<number>(isCount, 'a number of bytes'), 0),
  fields: v.optional(v.array(Field), []),
  indexes: v.optional(v.array(v.array(Text)), []),
});

/** With its members in the order of `Definition`. */
export function spellSchema(definition: SchemaDefinition): object {
  return v.parse(Definition, definition);
}

export const Store = members({
  bundleName: matching(BUNDLE_NAME_RULE, isBundleName),
  storeId: matching(STORE_ID_RULE, isStoreId),
  rootDir: v.exactOptional(members({ app: NonEmpty, path: fitting(NonEmpty) })),
  options: Options,
  schema: v.optional(Definition),
  entries: Later,
  versions: Later,
  writers: Later,
});

export type DumpedStore = v.InferOutput<typeof Store>;

const VALUES = { string: Text, number: AnyNumber, boolean: v.boolean(), bytes: Bytes };

const OWNER = { device: v.optional(DeviceName), uuid: v.optional(Uuid) };
const Entry = members({
  key: Text,
  type: v.optional(nameIn(VALUES)),
  value: v.unknown(),
  ...OWNER,
});
const Versioned = members({
  key: Text,
  deleted: v.optional(v.boolean()),
  version: v.string(),
  ...OWNER,
});

/** Whose a row of a device store is. Only a device that is not in the dump has a uuid here. */
export interface RowOwner {
  readonly name: string;
  readonly uuid?: string;
}

export interface DumpedRow {
  readonly key: string;
  /** Undefined in `versions`, which has the other two. */
  readonly value?: Value;
  readonly version?: string;
  readonly deleted?: boolean;
  readonly owner: RowOwner | undefined;
}

export type RowList = 'entries' | 'versions';

export function readRow(place: Place, list: RowList): DumpedRow {
  const { device, uuid, ...row } = list === 'entries' ? readEntry(place) : place.read(Versioned);
  const name = uuid ? place.at('device').read(DeviceName) : device;
  return { ...row, owner: name === undefined ? undefined : { name, uuid } };
}

function readEntry(place: Place): { key: string; value: Value; device?: string; uuid?: string } {
  const { type, value, ...others } = place.read(Entry);
  const schema = type ? VALUES[type] : isString(value) ? Text : Scalar;
  return { ...others, value: place.at('value').read<Value>(schema) };
}
