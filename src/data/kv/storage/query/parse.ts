import { isString } from '../../../../base/guards.js';
import { quote } from '../../../../base/text.js';
import { StorageError } from '../../../../replica/storage-error.js';
import type { Clause, Predicate } from './spec.js';

const MAX_CLAUSES = 257;

export type Condition =
  | Predicate
  | { readonly op: 'and'; readonly parts: readonly Condition[] }
  | { readonly op: 'or'; readonly parts: readonly Condition[] };

export interface ParsedQuery {
  readonly condition: Condition | undefined;
  readonly order: readonly { readonly field: string; readonly descending: boolean }[];
  readonly page: { readonly limit: number; readonly offset: number } | undefined;
  readonly suggestedIndex: string | undefined;
}

export function invalidQuery(reason: string): StorageError {
  return new StorageError('query', `The query is not valid: ${reason}.`);
}

/** Reads `[condition] orderBy* [limit] [setSuggestIndex]`, where AND binds tighter than OR. */
export function parseClauses(clauses: readonly Clause[]): ParsedQuery {
  // A device counts as it adds a clause, and adds these two without counting.
  const counted = clauses.findLastIndex(({ op }) => op !== 'endGroup' && op !== 'setSuggestIndex');
  if (counted >= MAX_CLAUSES) {
    throw invalidQuery(
      `it has more than ${MAX_CLAUSES} clauses, counting and(), or() and groups. ` +
        'One inString() or inNumber() can replace a chain of or()',
    );
  }
  return new Parser(clauses).query();
}

function isPredicate(clause: Clause): clause is Predicate {
  return !['and', 'or', 'beginGroup', 'endGroup'].includes(clause.op) && !isTrailer(clause);
}

function isTrailer({ op }: Clause): boolean {
  return op === 'orderByAsc' || op === 'orderByDesc' || op === 'limit' || op === 'setSuggestIndex';
}

function nameOf(clause: Clause): string {
  return `${clause.op}(${'field' in clause && isString(clause.field) ? quote(clause.field) : ''})`;
}

class Parser {
  readonly #clauses: readonly Clause[];
  #position = 0;

  constructor(clauses: readonly Clause[]) {
    this.#clauses = clauses;
  }

  query(): ParsedQuery {
    const [first] = this.#clauses;
    const condition = first && !isTrailer(first) ? this.#chain('or') : undefined;
    const order = [];
    for (let by; (by = this.#take('orderByAsc', 'orderByDesc'));) {
      order.push({ field: by.field, descending: by.op === 'orderByDesc' });
    }
    const page = this.#take('limit');
    const suggestedIndex = this.#take('setSuggestIndex')?.field;
    if (this.#position < this.#clauses.length) throw this.#misplaced();
    return { condition, order, page, suggestedIndex };
  }

  #take<Op extends Clause['op']>(...ops: Op[]): (Clause & { op: Op }) | undefined {
    const clause = this.#clauses[this.#position];
    if (!ops.some((op) => op === clause?.op)) return undefined;
    this.#position++;
    return clause as Clause & { op: Op };
  }

  #chain(op: 'and' | 'or'): Condition {
    const part = (): Condition => (op === 'or' ? this.#chain('and') : this.#term());
    const first = part();
    const parts = [first];
    while (this.#take(op)) parts.push(part());
    return parts.length === 1 ? first : { op, parts };
  }

  #term(): Condition {
    if (this.#take('beginGroup')) {
      const group = this.#chain('or');
      if (this.#take('endGroup')) return group;
      const next = this.#clauses[this.#position];
      throw next && !isTrailer(next)
        ? this.#misplaced()
        : invalidQuery('a beginGroup() has no endGroup()');
    }
    const clause = this.#clauses[this.#position];
    if (!clause || !isPredicate(clause)) throw this.#missingPredicate();
    this.#position++;
    return clause;
  }

  #missingPredicate(): StorageError {
    const [previous, next] = this.#neighbours();
    if (!previous) {
      return invalidQuery(
        `it starts with ${next}. prefixKey() and deviceId() apply to the whole query and take no and() or or()`,
      );
    }
    return invalidQuery(`${previous} must be followed by a predicate, not by ${next ?? 'nothing'}`);
  }

  #misplaced(): StorageError {
    const [previous, next] = this.#neighbours();
    const before = this.#clauses[this.#position - 1];
    if (before && isTrailer(before)) {
      return invalidQuery(
        `${next} cannot follow ${previous}. The order is: predicates, orderBy, limit, setSuggestIndex`,
      );
    }
    if (this.#take('endGroup')) return invalidQuery('an endGroup() has no beginGroup()');
    return invalidQuery(`put and() or or() between ${previous} and ${next}`);
  }

  #neighbours(): (string | undefined)[] {
    return [this.#clauses[this.#position - 1], this.#clauses[this.#position]].map(
      (clause) => clause && nameOf(clause),
    );
  }
}
