import { formatGeneral } from '../../../base/format-number.js';
import type { Clause, Operand, QuerySpec } from '../storage/query/spec.js';

const MAX_TEXT_BYTES = 5120;

const KEYWORDS: Record<Clause['op'], string> = {
  equalTo: '^EQUAL',
  notEqualTo: '^NOT_EQUAL',
  greaterThan: '^GREATER',
  lessThan: '^LESS',
  greaterThanOrEqualTo: '^GREATER_EQUAL',
  lessThanOrEqualTo: '^LESS_EQUAL',
  in: '^IN',
  notIn: '^NOT_IN',
  like: '^LIKE',
  unlike: '^NOT_LIKE',
  isNull: '^IS_NULL',
  isNotNull: '^IS_NOT_NULL',
  and: '^AND',
  or: '^OR',
  beginGroup: '^BEGIN_GROUP',
  endGroup: '^END_GROUP',
  orderByAsc: '^ASC',
  orderByDesc: '^DESC',
  limit: '^LIMIT',
  setSuggestIndex: '^SUGGEST_INDEX',
};

/** A query under construction. It drops the calls that a device silently drops. */
export class QueryDraft {
  readonly #clauses: Clause[] = [];
  #prefix: string | undefined;
  #deviceId: string | undefined;
  #text = '';

  /** Later calls do not change it. */
  get spec(): QuerySpec {
    return { clauses: [...this.#clauses], prefix: this.#prefix, deviceId: this.#deviceId };
  }

  /** What `getSqlLike` returns. */
  get text(): string {
    return Buffer.byteLength(this.#text) > MAX_TEXT_BYTES ? '' : this.#text;
  }

  /** `listType` names the type of a list in the text. */
  add(clause: Clause, listType = 'STRING'): void {
    if ('field' in clause && !isUsableName(clause.field)) return;
    if (clause.op === 'limit' && (clause.limit < 0 || clause.offset < 0)) return;
    this.#clauses.push(clause);
    this.#text += ` ${[KEYWORDS[clause.op], ...tokensOf(clause, listType)].join(' ')}`;
  }

  setPrefix(prefix: string): void {
    if (!isUsableName(prefix)) return;
    this.#prefix = prefix;
    this.#text += ` ^KEY_PREFIX ${token(prefix)}`;
  }

  setDeviceId(deviceId: string): void {
    if (!isUsableName(deviceId)) return;
    this.#deviceId = deviceId;
    this.#text = ` ^DEVICE_ID ${token(deviceId)}${this.#text}`;
  }
}

function isUsableName(name: string): boolean {
  return name !== '' && !name.includes('^');
}

function tokensOf(clause: Clause, listType: string): string[] {
  if (clause.op === 'limit') return [String(clause.limit), String(clause.offset)];
  if (!('field' in clause)) return [];
  const field = token(clause.field);
  if ('values' in clause) return [listType, field, '^START', ...clause.values.map(token), '^END'];
  if (!('value' in clause)) return [field];
  const { op, value } = clause;
  if (op === 'like' || op === 'unlike') return [field, token(value)];
  if (typeof value !== 'boolean') {
    return [typeof value === 'string' ? 'STRING' : 'DOUBLE', field, token(value)];
  }
  const isEquality = op === 'equalTo' || op === 'notEqualTo';
  return isEquality ? ['BOOL', field, token(value)] : ['INTEGER', field, token(Number(value))];
}

function token(value: Operand): string {
  if (typeof value === 'string') {
    return (value || '^EMPTY_STRING').replaceAll('^', '(^)').replaceAll(' ', '^^');
  }
  return typeof value === 'boolean' ? String(value) : numberToken(value);
}

function numberToken(value: number): string {
  if (Number.isNaN(value)) return 'nan';
  if (!Number.isFinite(value)) return value > 0 ? 'inf' : '-inf';
  return Object.is(value, -0) ? '-0' : formatGeneral(value, 6);
}
