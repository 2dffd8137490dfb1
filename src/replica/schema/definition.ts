import * as v from 'valibot';
import { count } from '../../base/schemas.js';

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

/** The shape of untrusted input. `StoreSchema` checks the rules. */
export const SCHEMA_DEFINITION: v.GenericSchema<SchemaDefinition> = v.object({
  strict: v.boolean(),
  skip: count,
  fields: v.array(
    v.object({
      path: v.string(),
      type: v.picklist(FIELD_TYPES),
      nullable: v.boolean(),
      default: v.nullable(v.union([v.string(), v.number(), v.boolean()])),
    }),
  ),
  indexes: v.array(v.array(v.string())),
});
