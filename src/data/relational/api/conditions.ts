import { quote } from '../../../base/text.js';
import type { AppValue } from '../storage/values.js';

/** One call of the predicates. */
export interface Term {
  readonly method: string;
  readonly field: string;
  readonly values: readonly AppValue[];
}

/** The clauses that predicates have collected, spaced as a device spaces them. */
export class Conditions {
  where = '';
  whereArgs: AppValue[] = [];
  groupBy = '';
  having = '';
  havingArgs: AppValue[] = [];
  order = '';
  index = '';
  distinct = false;
  limit: number | undefined;
  offset: number | undefined;
  joinTypes: string[] = [];
  joinNames: string[] = [];
  joinConditions: string[] = [];
  /** How many joins have no condition yet. */
  joinCount = 0;
  /** The calls that were dropped without a word, as a device drops them. */
  dropped: string[] = [];
  /** What a sync reads: the calls one by one, and its networkIds, or none for all. */
  terms: Term[] = [];
  devices: string[] = [];
  #needsConnective = false;

  constructor(readonly table: string) {}

  note(method: string, field = '', values: readonly AppValue[] = []): void {
    this.terms.push({ method, field, values });
  }

  /** `test` is what follows the field, with a `?` for each value. */
  add(method: string, field: string, test: string, values: readonly AppValue[] = []): void {
    this.note(method, field, values);
    this.where += `${this.#needsConnective ? ' AND ' : ''}${field} ${test}`;
    this.#needsConnective = true;
    for (const value of values) this.whereArgs.push(value);
  }

  /** Drops the condition if one of the values is the empty string. */
  compare(method: string, field: string, test: string, values: readonly AppValue[]): void {
    if (values.includes('')) this.#drop(method, field, values, "''");
    else this.add(method, field, test, values);
  }

  among(method: string, field: string, operator: string, values: readonly AppValue[]): void {
    if (values.length === 0) this.#drop(method, field, values, '[]');
    else this.add(method, field, `${operator} (${values.map(() => '?').join(' , ')})`, values);
  }

  or(): void {
    this.note('or');
    if (this.#needsConnective) this.where += ' OR ';
    this.#needsConnective = false;
  }

  beginWrap(): void {
    this.note('beginWrap');
    this.where += this.#needsConnective ? 'AND  ( ' : ' ( ';
    this.#needsConnective = false;
  }

  endWrap(): void {
    this.note('endWrap');
    if (this.#needsConnective) this.where += ' ) ';
  }

  orderBy(field: string, direction: 'ASC' | 'DESC'): void {
    this.note(direction === 'ASC' ? 'orderByAsc' : 'orderByDesc', field);
    this.order += `${this.order ? ',' : ''}${field} ${direction} `;
  }

  join(type: string, table: string): void {
    this.joinTypes.push(type);
    this.joinNames.push(table);
    this.joinCount++;
  }

  /** Belongs to the latest join. */
  joinOn(keyword: 'ON' | 'USING', separator: string, parts: readonly string[]): void {
    if (parts.length === 0 || this.joinCount <= 0) return;
    while (this.joinConditions.length < this.joinNames.length - 1) this.joinConditions.push('');
    this.joinConditions.push(`${keyword}(${parts.join(separator)})`);
    this.joinCount = 0;
  }

  get args(): AppValue[] {
    return [...this.whereArgs, ...this.havingArgs];
  }

  /** Everything after the table's name. */
  get clauses(): string {
    const joins = this.joinNames.map((name, index) =>
      [this.joinTypes[index], name, this.joinConditions[index]].filter(Boolean).join(' '),
    );
    const clauses = [
      [' INDEXED BY ', this.index],
      [' ', joins.join(' ')],
      [' WHERE ', this.where],
      [' GROUP BY ', this.groupBy],
      [' HAVING ', this.having],
      [' ORDER BY ', this.order],
      [' LIMIT ', String(this.limit ?? '')],
      [' OFFSET ', String(this.offset ?? '')],
    ];
    return clauses.map(([keyword, text]) => (text ? `${keyword}${text}` : '')).join('');
  }

  #drop(method: string, field: string, values: readonly AppValue[], shown: string): void {
    this.note(method, field, values);
    this.dropped.push(`${method}(${quote(field)}, ${shown})`);
  }
}
