import type { Clause, Comparison, QuerySpec } from '../storage/query/spec.js';
import {
  int32Argument,
  numberListArgument,
  operandArgument,
  refuseArguments,
  stringArgument,
  stringListArgument,
} from './query-arguments.js';
import { QueryDraft } from './query-draft.js';

let draftOf: (query: Query) => QueryDraft;

/** @internal What the query asks for now. Later calls on it do not change the result. */
export function querySpecOf(query: Query): QuerySpec {
  return draftOf(query).spec;
}

/**
 * Selects rows of a store. Each method adds to the query and returns it; the query is checked when
 * it runs. A method that names a field, as `a.b` or `$.a.b`, needs a store with a {@link Schema}.
 */
export class Query {
  #draft = new QueryDraft();

  static {
    draftOf = (query) => query.#draft;
  }

  /** Empties the query. */
  reset(): Query {
    refuseArguments('reset', arguments.length);
    this.#draft = new QueryDraft();
    return this;
  }

  /** Rows whose field equals `value`. */
  equalTo(field: string, value: number | string | boolean): Query {
    return this.#compare('equalTo', field, value);
  }

  /** Rows whose field is neither null nor `value`. */
  notEqualTo(field: string, value: number | string | boolean): Query {
    return this.#compare('notEqualTo', field, value);
  }

  /** Rows whose field is greater than `value`. */
  greaterThan(field: string, value: number | string | boolean): Query {
    return this.#compare('greaterThan', field, value);
  }

  /** Rows whose field is less than `value`. */
  lessThan(field: string, value: number | string): Query {
    return this.#compare('lessThan', field, value);
  }

  /** Rows whose field is at least `value`. */
  greaterThanOrEqualTo(field: string, value: number | string): Query {
    return this.#compare('greaterThanOrEqualTo', field, value);
  }

  /** Rows whose field is at most `value`. */
  lessThanOrEqualTo(field: string, value: number | string): Query {
    return this.#compare('lessThanOrEqualTo', field, value);
  }

  /** Rows whose field is null or absent. */
  isNull(field: string): Query {
    return this.#add({ op: 'isNull', field: fieldOf('isNull', field) });
  }

  /** Rows whose field has a value. */
  isNotNull(field: string): Query {
    return this.#add({ op: 'isNotNull', field: fieldOf('isNotNull', field) });
  }

  /** Rows whose field is one of up to 128 numbers. */
  inNumber(field: string, valueList: number[]): Query {
    return this.#numberList('in', field, valueList);
  }

  /** Rows whose field is one of up to 128 strings. */
  inString(field: string, valueList: string[]): Query {
    return this.#stringList('in', field, valueList);
  }

  /** Rows whose field is neither null nor one of up to 128 numbers. */
  notInNumber(field: string, valueList: number[]): Query {
    return this.#numberList('notIn', field, valueList);
  }

  /** Rows whose field is neither null nor one of up to 128 strings. */
  notInString(field: string, valueList: string[]): Query {
    return this.#stringList('notIn', field, valueList);
  }

  /** Rows whose whole field fits a pattern: `%` is any text, `_` one character, ASCII case is ignored. */
  like(field: string, value: string): Query {
    return this.#pattern('like', field, value);
  }

  /** Rows whose field is not null and does not fit a pattern of {@link like}. */
  unlike(field: string, value: string): Query {
    return this.#pattern('unlike', field, value);
  }

  /** Requires the predicates on both sides. Binds tighter than {@link or}. */
  and(): Query {
    return this.#symbol('and', arguments.length);
  }

  /** Requires the predicate on either side. */
  or(): Query {
    return this.#symbol('or', arguments.length);
  }

  /** Opens a parenthesis. */
  beginGroup(): Query {
    return this.#symbol('beginGroup', arguments.length);
  }

  /** Closes a parenthesis. */
  endGroup(): Query {
    return this.#symbol('endGroup', arguments.length);
  }

  /** Sorts by a field, smallest first. Comes after the predicates; a further call breaks ties. */
  orderByAsc(field: string): Query {
    return this.#add({ op: 'orderByAsc', field: fieldOf('orderByAsc', field) });
  }

  /** Sorts by a field, largest first. Comes after the predicates; a further call breaks ties. */
  orderByDesc(field: string): Query {
    return this.#add({ op: 'orderByDesc', field: fieldOf('orderByDesc', field) });
  }

  /** Skips `offset` rows and returns at most `total`. Comes after predicates and sorting. */
  limit(total: number, offset: number): Query {
    return this.#add({
      op: 'limit',
      limit: int32Argument('The total of limit()', total),
      offset: int32Argument('The offset of limit()', offset),
    });
  }

  /** Only keys that start with `prefix`. Applies to the whole query and takes no {@link and}. */
  prefixKey(prefix: string): Query {
    this.#draft.setPrefix(stringArgument('The prefix of prefixKey()', prefix));
    return this;
  }

  /** Prefers the index on a field. Comes last; an unknown index is ignored. */
  setSuggestIndex(index: string): Query {
    return this.#add({ op: 'setSuggestIndex', field: fieldOf('setSuggestIndex', index) });
  }

  /** In a `DeviceKVStore`, the device whose rows {@link prefixKey} selects. */
  deviceId(deviceId: string): Query {
    this.#draft.setDeviceId(stringArgument('The id of deviceId()', deviceId));
    return this;
  }

  /** The query in the platform's text form; empty if that is over 5120 bytes. */
  getSqlLike(): string {
    refuseArguments('getSqlLike', arguments.length);
    return this.#draft.text;
  }

  #add(clause: Clause, listType?: string): Query {
    this.#draft.add(clause, listType);
    return this;
  }

  #symbol(op: 'and' | 'or' | 'beginGroup' | 'endGroup', argumentCount: number): Query {
    refuseArguments(op, argumentCount);
    return this.#add({ op });
  }

  #compare(op: Comparison, field: unknown, value: unknown): Query {
    return this.#add({
      op,
      field: fieldOf(op, field),
      value: operandArgument(`The value of ${op}()`, value),
    });
  }

  #pattern(op: 'like' | 'unlike', field: unknown, value: unknown): Query {
    return this.#add({
      op,
      field: fieldOf(op, field),
      value: stringArgument(`The pattern of ${op}()`, value),
    });
  }

  #numberList(op: 'in' | 'notIn', name: unknown, list: unknown): Query {
    const field = fieldOf(`${op}Number`, name);
    const { type, values } = numberListArgument(`The list of ${op}Number()`, list);
    return this.#add({ op, field, values }, type);
  }

  #stringList(op: 'in' | 'notIn', name: unknown, list: unknown): Query {
    const field = fieldOf(`${op}String`, name);
    return this.#add({ op, field, values: stringListArgument(`The list of ${op}String()`, list) });
  }
}

function fieldOf(method: string, field: unknown): string {
  return stringArgument(`The field of ${method}()`, field);
}
