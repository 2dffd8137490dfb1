import { isArrayOf, isString } from '../../../base/guards.js';
import { nativeString } from '../../../base/text.js';
import { FieldNode } from './field-node.js';
import { wrongSetting } from './query-arguments.js';

export { definitionOf } from './schema-definition.js';

/**
 * Declares the fields of a store's JSON values, so that queries can name them. Pass it as
 * `options.schema`; it is checked when the store opens.
 */
export class Schema {
  #root = new FieldNode('SCHEMA_DEFINE');
  #indexes: string[] = [];
  #mode = 0;
  #skip = 0;

  /** The node whose children are the top-level fields. */
  get root(): FieldNode {
    return this.#root;
  }

  set root(root: FieldNode) {
    if (!(root instanceof FieldNode)) throw wrongSetting('Schema.root', 'a FieldNode', root);
    this.#root = root;
  }

  /** The indexed fields, such as `$.name`. Reading gives a copy, so assign a whole array. */
  get indexes(): string[] {
    return [...this.#indexes];
  }

  set indexes(indexes: string[]) {
    if (!isArrayOf(indexes, isString)) {
      throw wrongSetting('Schema.indexes', 'an array of strings', indexes);
    }
    this.#indexes = indexes.map(nativeString);
  }

  /** 1 is strict: a value with an undeclared field is refused. Anything else allows such fields. */
  get mode(): number {
    return this.#mode;
  }

  set mode(mode: number) {
    this.#mode = uint32Setting('Schema.mode', mode);
  }

  /** How many bytes of each value come before its JSON. */
  get skip(): number {
    return this.#skip;
  }

  set skip(skip: number) {
    this.#skip = uint32Setting('Schema.skip', skip);
  }
}

function uint32Setting(what: string, value: unknown): number {
  if (typeof value !== 'number') throw wrongSetting(what, 'a number', value);
  return value >>> 0;
}
