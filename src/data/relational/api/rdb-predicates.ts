import {
  checkCount,
  invalid,
  isAbsent,
  toInt,
  toName,
  toText,
  toTexts,
  toValue,
  toValues,
  wrong,
} from './arguments.js';
import { CLASSIC, translating } from './calls.js';
import { Conditions } from './conditions.js';
import type { ValueType } from './types.js';

let conditionsIn: (predicates: RdbPredicates) => Conditions;

/** @internal What `predicates` holds now; it goes on changing with the object. */
export function conditionsOf(predicates: unknown): Conditions {
  if (predicates instanceof RdbPredicates) return conditionsIn(predicates);
  throw wrong('predicates', 'an RdbPredicates', predicates);
}

/**
 * Selects rows of a table. Each method changes and returns this object. Fields are SQL and are
 * used as written; values are always bound.
 */
export class RdbPredicates {
  #conditions: Conditions;

  static {
    conditionsIn = (predicates) => predicates.#conditions;
  }

  constructor(name: string) {
    this.#conditions = new Conditions(translating(CLASSIC, () => toName('name', name)));
  }

  /** The field equals `value`. `null` matches nothing: use `isNull`. */
  equalTo(field: string, value: ValueType): RdbPredicates {
    return this.#change((conditions) =>
      conditions.add('equalTo', toName('field', field), '= ? ', [toValue('value', value)]),
    );
  }

  /** The field differs from `value`. */
  notEqualTo(field: string, value: ValueType): RdbPredicates {
    return this.#change((conditions) =>
      conditions.add('notEqualTo', toName('field', field), '<> ? ', [toValue('value', value)]),
    );
  }

  /** The field is greater than `value`. */
  greaterThan(field: string, value: ValueType): RdbPredicates {
    return this.#compare('greaterThan', field, '> ? ', [value]);
  }

  /** The field is less than `value`. */
  lessThan(field: string, value: ValueType): RdbPredicates {
    return this.#compare('lessThan', field, '< ? ', [value]);
  }

  /** The field is at least `value`. */
  greaterThanOrEqualTo(field: string, value: ValueType): RdbPredicates {
    return this.#compare('greaterThanOrEqualTo', field, '>= ? ', [value]);
  }

  /** The field is at most `value`. */
  lessThanOrEqualTo(field: string, value: ValueType): RdbPredicates {
    return this.#compare('lessThanOrEqualTo', field, '<= ? ', [value]);
  }

  /** The field is from `low` to `high`. */
  between(field: string, low: ValueType, high: ValueType): RdbPredicates {
    return this.#compare('between', field, 'BETWEEN ? AND ? ', [low, high]);
  }

  /** The field is below `low` or above `high`. */
  notBetween(field: string, low: ValueType, high: ValueType): RdbPredicates {
    return this.#compare('notBetween', field, 'NOT BETWEEN ? AND ? ', [low, high]);
  }

  /** The field contains `value`, in which `%` and `_` are wildcards. */
  contains(field: string, value: string): RdbPredicates {
    return this.#match('contains', field, 'LIKE', value, '%', '%');
  }

  /** The field does not contain `value`. */
  notContains(field: string, value: string): RdbPredicates {
    return this.#match('notContains', field, 'NOT LIKE', value, '%', '%');
  }

  /** The field starts with `value`. */
  beginsWith(field: string, value: string): RdbPredicates {
    return this.#match('beginsWith', field, 'LIKE', value, '', '%');
  }

  /** The field ends with `value`. */
  endsWith(field: string, value: string): RdbPredicates {
    return this.#match('endsWith', field, 'LIKE', value, '%');
  }

  /** The field fits a pattern with `%` and `_`. */
  like(field: string, value: string): RdbPredicates {
    return this.#match('like', field, 'LIKE', value);
  }

  /** The field does not fit a pattern with `%` and `_`. */
  notLike(field: string, value: string): RdbPredicates {
    return this.#match('notLike', field, 'NOT LIKE', value);
  }

  /** The field fits a pattern with `*` and `?`. */
  glob(field: string, value: string): RdbPredicates {
    return this.#match('glob', field, 'GLOB', value);
  }

  /** The field is one of the values. An empty list adds no condition. */
  in(field: string, value: ValueType[]): RdbPredicates {
    return this.#change((conditions) =>
      conditions.among('in', toName('field', field), 'IN', toValues('value', value)),
    );
  }

  /** Another name for `in`. */
  inValues(field: string, value: ValueType[]): RdbPredicates {
    return this.in(field, value);
  }

  /** The field is none of the values. An empty list adds no condition. */
  notIn(field: string, value: ValueType[]): RdbPredicates {
    return this.#change((conditions) =>
      conditions.among('notIn', toName('field', field), 'NOT IN', toValues('value', value)),
    );
  }

  /** Another name for `notIn`. */
  notInValues(field: string, value: ValueType[]): RdbPredicates {
    return this.notIn(field, value);
  }

  /** The field is NULL. */
  isNull(field: string): RdbPredicates {
    return this.#change((conditions) =>
      conditions.add('isNull', toName('field', field), 'IS NULL '),
    );
  }

  /** The field is not NULL. */
  isNotNull(field: string): RdbPredicates {
    return this.#change((conditions) =>
      conditions.add('isNotNull', toName('field', field), 'IS NOT NULL '),
    );
  }

  /** A query joins conditions by AND without it, but a sync needs it between every two. */
  and(): RdbPredicates {
    return this.#change((conditions) => conditions.note('and'));
  }

  /** Joins the conditions on either side by OR. */
  or(): RdbPredicates {
    return this.#change((conditions) => conditions.or());
  }

  /** Opens a parenthesis. */
  beginWrap(): RdbPredicates {
    return this.#change((conditions) => conditions.beginWrap());
  }

  /** Closes a parenthesis. */
  endWrap(): RdbPredicates {
    return this.#change((conditions) => conditions.endWrap());
  }

  /** Sorts by a field, smallest first. */
  orderByAsc(field: string): RdbPredicates {
    return this.#change((conditions) => conditions.orderBy(toName('field', field), 'ASC'));
  }

  /** Sorts by a field, largest first. */
  orderByDesc(field: string): RdbPredicates {
    return this.#change((conditions) => conditions.orderBy(toName('field', field), 'DESC'));
  }

  /** Drops repeated rows. */
  distinct(): RdbPredicates {
    return this.#change((conditions) => (conditions.distinct = true));
  }

  /** Returns at most `value` rows; 0 or less means all. */
  limitAs(value: number): RdbPredicates;
  limitAs(...args: unknown[]): RdbPredicates {
    return this.#change((conditions) => {
      checkCount(args, 1, 2);
      const limit = toInt('limit', args.at(-1));
      // A device also takes an offset and then a limit.
      if (args.length === 2) conditions.offset = Math.max(toInt('offset', args[0]), -1);
      conditions.limit = limit > 0 ? limit : -1;
    });
  }

  /** Skips rows. Needs `limitAs` too. */
  offsetAs(rowOffset: number): RdbPredicates {
    return this.#change((conditions) => {
      conditions.offset = Math.max(toInt('rowOffset', rowOffset), -1);
    });
  }

  /** Groups rows by these fields. Call it once. */
  groupBy(fields: string[]): RdbPredicates {
    return this.#change((conditions) => {
      conditions.groupBy += toTexts('fields', fields).join();
    });
  }

  /** Filters the groups of an earlier `groupBy`. */
  having(condition: string, args?: ValueType[]): RdbPredicates {
    return this.#change((conditions) => {
      if (typeof condition !== 'string' || condition === '')
        throw invalid('having() needs a condition.');
      const values = isAbsent(args) ? [] : toValues('args', args);
      if (conditions.groupBy === '') throw invalid('Call groupBy() before having().');
      conditions.having = toText('condition', condition);
      conditions.havingArgs = values;
    });
  }

  /** Makes the query use an index. */
  indexedBy(field: string): RdbPredicates {
    return this.#change((conditions) => {
      conditions.index = toName('field', field).replace(/['"`]/g, '');
      conditions.note('indexedBy', conditions.index);
    });
  }

  /** Names the devices of a sync. It has no effect on a query. */
  inDevices(devices: string[]): RdbPredicates {
    return this.#change((conditions) => {
      conditions.devices = typeof devices === 'string' ? [devices] : toTexts('devices', devices);
    });
  }

  /** Syncs with every device. It has no effect on a query. */
  inAllDevices(): RdbPredicates {
    return this.inDevices([]);
  }

  // A device has the remaining members without declaring them.

  /** @internal */
  innerJoin(table: string): RdbPredicates {
    return this.#change((conditions) => conditions.join('INNER JOIN', toName('table', table)));
  }

  /** @internal */
  leftOuterJoin(table: string): RdbPredicates {
    return this.#change((conditions) => conditions.join('LEFT OUTER JOIN', toName('table', table)));
  }

  /** @internal */
  crossJoin(table: string): RdbPredicates {
    return this.#change((conditions) => conditions.join('CROSS JOIN', toName('table', table)));
  }

  /** @internal */
  on(clauses: string[]): RdbPredicates {
    return this.#change((conditions) =>
      conditions.joinOn('ON', ' AND ', toTexts('clauses', clauses)),
    );
  }

  /** @internal */
  using(fields: string[]): RdbPredicates {
    return this.#change((conditions) =>
      conditions.joinOn('USING', ' , ', toTexts('fields', fields)),
    );
  }

  /** @internal */
  clear(): RdbPredicates {
    return this.#change((conditions) => (this.#conditions = new Conditions(conditions.table)));
  }

  /** @internal */
  get statement(): string {
    return this.#conditions.clauses;
  }

  /** @internal */
  get bindArgs(): ValueType[] {
    return this.#conditions.args;
  }

  /** @internal */
  get joinCount(): number {
    return this.#conditions.joinCount;
  }

  /** @internal */
  set joinCount(value: number) {
    this.#change((conditions) => (conditions.joinCount = toInt('joinCount', value)));
  }

  /** @internal */
  get joinTypes(): string[] {
    return [...this.#conditions.joinTypes];
  }

  /** @internal */
  set joinTypes(value: string[]) {
    this.#change((conditions) => (conditions.joinTypes = toTexts('joinTypes', value)));
  }

  /** @internal */
  get joinNames(): string[] {
    return [...this.#conditions.joinNames];
  }

  /** @internal */
  set joinNames(value: string[]) {
    this.#change((conditions) => (conditions.joinNames = toTexts('joinNames', value)));
  }

  /** @internal */
  get joinConditions(): string[] {
    return [...this.#conditions.joinConditions];
  }

  /** @internal */
  set joinConditions(value: string[]) {
    this.#change((conditions) => (conditions.joinConditions = toTexts('joinConditions', value)));
  }

  #compare(method: string, field: unknown, test: string, values: unknown[]): RdbPredicates {
    return this.#change((conditions) =>
      conditions.compare(
        method,
        toName('field', field),
        test,
        values.map((value) => toValue('value', value)),
      ),
    );
  }

  #match(
    method: string,
    field: unknown,
    operator: string,
    value: unknown,
    before = '',
    after = '',
  ): RdbPredicates {
    return this.#change((conditions) => {
      const name = toName('field', field);
      const text = toText('value', value);
      conditions.compare(method, name, `${operator} ? `, [text && before + text + after]);
    });
  }

  #change(change: (conditions: Conditions) => unknown): RdbPredicates {
    translating(CLASSIC, () => change(this.#conditions));
    return this;
  }
}
