import { isArrayOf, isString } from '../../../../base/guards.js';
import { describeValue } from '../../../../base/text.js';
import { isOperand } from '../../storage/query/spec.js';
import { platformError } from '../../../../platform/platform-error.js';

/** What a field can be compared with. */
export type ValueType = number | string | boolean;

interface Parameter<T> {
  readonly expected: string;
  readonly accepts: (value: unknown) => value is T;
}

const TEXT: Parameter<string> = { expected: 'a string', accepts: isString };
const NUMBER: Parameter<number> = {
  expected: 'a number',
  accepts: (value) => typeof value === 'number',
};
const VALUE: Parameter<ValueType> = {
  expected: 'a string, a number or a boolean',
  accepts: isOperand,
};
const TEXTS: Parameter<string[]> = {
  expected: 'an array of strings',
  accepts: (value) => isArrayOf(value, isString),
};
const VALUES: Parameter<ValueType[]> = {
  expected: 'an array of strings, numbers or booleans',
  accepts: (value) => isArrayOf(value, isOperand),
};

const SIGNATURES = {
  equalTo: [TEXT, VALUE],
  notEqualTo: [TEXT, VALUE],
  greaterThan: [TEXT, VALUE],
  lessThan: [TEXT, VALUE],
  greaterThanOrEqualTo: [TEXT, VALUE],
  lessThanOrEqualTo: [TEXT, VALUE],
  between: [TEXT, VALUE, VALUE],
  notBetween: [TEXT, VALUE, VALUE],
  in: [TEXT, VALUES],
  notIn: [TEXT, VALUES],
  isNull: [TEXT],
  isNotNull: [TEXT],
  contains: [TEXT, TEXT],
  beginsWith: [TEXT, TEXT],
  endsWith: [TEXT, TEXT],
  like: [TEXT, TEXT],
  unlike: [TEXT, TEXT],
  glob: [TEXT, TEXT],
  and: [],
  or: [],
  beginWrap: [],
  endWrap: [],
  orderByAsc: [TEXT],
  orderByDesc: [TEXT],
  distinct: [],
  limit: [NUMBER, NUMBER],
  groupBy: [TEXTS],
  indexedBy: [TEXT],
  prefixKey: [TEXT],
  inKeys: [TEXTS],
} as const;

export const METHODS = Object.keys(SIGNATURES) as (keyof Signatures)[];

type Signatures = typeof SIGNATURES;
type ArgumentsOf<List> = {
  [Index in keyof List]: List[Index] extends Parameter<infer T> ? T : never;
};

/** One call on a `DataSharePredicates`, with checked arguments. */
export type Operation = {
  [Method in keyof Signatures]: {
    readonly method: Method;
    readonly args: ArgumentsOf<Signatures[Method]>;
  };
}[keyof Signatures];

export function toOperation(method: Operation['method'], args: readonly unknown[]): Operation {
  const checked = SIGNATURES[method].map(({ expected, accepts }: Parameter<unknown>, index) => {
    const value = args[index];
    if (accepts(value)) return Array.isArray(value) ? [...(value as unknown[])] : value;
    throw platformError(401, 'Parameter error.', {
      id: 'bad-argument',
      hint: `Argument ${index + 1} of ${method}() must be ${expected}, and is ${describeValue(args[index])}.`,
    });
  });
  return { method, args: checked } as unknown as Operation;
}
