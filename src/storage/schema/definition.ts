export type FieldType = 'string' | 'integer' | 'double' | 'boolean';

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
