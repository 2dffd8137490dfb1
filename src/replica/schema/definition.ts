import { isArrayOf, isCount, isRecord, isString } from '../../base/guards.js';

export const FIELD_TYPES = ['string', 'integer', 'double', 'boolean'] as const;

export type FieldType = (typeof FIELD_TYPES)[number];

/** A leaf of a schema. */
export interface FieldDefinition {
  /** Dotted, without a leading `$.`. */
  readonly path: string;
  readonly type: FieldType;
  readonly nullable: boolean;
  /** `null` means none. */
  readonly default: string | number | boolean | null;
}

/** A schema as plain JSON. Stored beside the data and sent to peers. */
export interface SchemaDefinition {
  readonly strict: boolean;
  /** How many leading bytes of each value are not JSON. */
  readonly skip: number;
  readonly fields: readonly FieldDefinition[];
  /** Each index lists the paths of its fields. */
  readonly indexes: readonly (readonly string[])[];
}

/** Checks the shape of untrusted input. `StoreSchema` checks the rules. */
export function isSchemaDefinition(value: unknown): value is SchemaDefinition {
  return (
    isRecord(value) &&
    typeof value.strict === 'boolean' &&
    isCount(value.skip) &&
    isArrayOf(value.fields, isFieldDefinition) &&
    isArrayOf(value.indexes, (index) => isArrayOf(index, isString))
  );
}

function isFieldDefinition(value: unknown): value is FieldDefinition {
  return (
    isRecord(value) &&
    isString(value.path) &&
    FIELD_TYPES.some((type) => type === value.type) &&
    typeof value.nullable === 'boolean' &&
    (value.default === null || ['string', 'number', 'boolean'].includes(typeof value.default))
  );
}
