import { createHash } from 'node:crypto';
import { isRecord } from '../../base/guards.js';
import { describeValue, nativeString } from '../../base/text.js';
import type { Value } from '../types.js';
import { conformJson, misfit } from './conform.js';
import type { FieldDefinition, SchemaDefinition } from './definition.js';
import { shapeOf, type Shape } from './shape.js';

/** A field as SQL sees it: a boolean is 1 or 0, and an absent field is null. */
export type Cell = string | number | null;

/** A declared leaf, ready to be read from documents. */
export interface Field extends FieldDefinition {
  readonly indexed: boolean;
  read(document: unknown): Cell;
}

const MAX_PLAIN_TERM_LENGTH = 64;

/** The index term of the rows whose field `path` holds `cell`. Part of the stored format. */
export function indexTerm(path: string, cell: string | number): string {
  const term = `${path}=${cell}`;
  if (term.length <= MAX_PLAIN_TERM_LENGTH) return term;
  return `#${createHash('sha256').update(term).digest('base64url')}`;
}

/** A valid schema: checks values, fills in their defaults and reads their fields. */
export class StoreSchema {
  readonly #shape: Shape;
  readonly #fields: ReadonlyMap<string, Field>;
  readonly #indexed: readonly Field[];

  /** Throws a `StorageError` if the definition breaks a rule. */
  constructor(readonly definition: SchemaDefinition) {
    this.#shape = shapeOf(definition);
    // An index over several fields serves an equality on its first.
    const indexed = new Set(definition.indexes.map(([first]) => first));
    const fields = definition.fields.map((field) => toField(field, indexed.has(field.path)));
    this.#fields = new Map(fields.map((field) => [field.path, field]));
    this.#indexed = fields.filter((field) => field.indexed);
  }

  field(path: string): Field | undefined {
    return this.#fields.get(path);
  }

  /** The text to store for `value`. Throws a `StorageError` that names the field at fault. */
  conform(value: Value): string {
    if (typeof value !== 'string') {
      throw misfit(`it must be a string that holds a JSON object, and is ${describeValue(value)}`);
    }
    const { skip, strict } = this.definition;
    const json = this.#jsonOf(value);
    if (json === '' && skip > 0) throw misfit(`nothing follows the ${skip} bytes that it skips`);
    const conformed = conformJson(json, this.#shape, strict);
    return conformed === json ? value : value.slice(0, value.length - json.length) + conformed;
  }

  /** What `Field.read` takes. Every field of a value that is not JSON reads as null. */
  documentOf(value: Value): unknown {
    if (typeof value !== 'string') return undefined;
    try {
      return JSON.parse(this.#jsonOf(value));
    } catch {
      return undefined;
    }
  }

  /** The terms under which a conformed value is indexed: one for each indexed field not null. */
  indexTerms(value: string): string[] {
    if (this.#indexed.length === 0) return [];
    const document = this.documentOf(value);
    return this.#indexed.flatMap((field) => {
      const cell = field.read(document);
      return cell === null ? [] : [indexTerm(field.path, cell)];
    });
  }

  #jsonOf(value: string): string {
    const { skip } = this.definition;
    return skip === 0 ? value : Buffer.from(value).toString('utf8', skip);
  }
}

function toField(definition: FieldDefinition, indexed: boolean): Field {
  const names = definition.path.split('.');
  const read = (document: unknown): Cell => {
    let node = document;
    for (const name of names) {
      if (!isRecord(node) || !Object.hasOwn(node, name)) return null;
      node = node[name];
    }
    if (typeof node === 'string') return nativeString(node);
    return typeof node === 'number' || typeof node === 'boolean' ? Number(node) : null;
  };
  return { ...definition, indexed, read };
}
