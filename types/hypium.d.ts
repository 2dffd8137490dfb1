// Hypium's own declarations do not pass `strict`, and refuse the 0 that most cases give as a filter.
declare module '@ohos/hypium' {
  import type { Untyped } from '#src/system/stand-ins/placeholder';

  type Body = (done: () => void, data: Untyped) => unknown;
  type Skip<Declare> = Declare & { reason(why: string): Declare };
  type Flags<Name extends string> = Readonly<Record<Name, number>>;
  type Checks<Name extends string, Args extends unknown[], T = void> = Record<
    Name,
    (...args: Args) => T
  >;

  export const DEFAULT: number;
  export const Level: Flags<`LEVEL${0 | 1 | 2 | 3 | 4}`>;
  export const Size: Flags<`${'SMALL' | 'MEDIUM' | 'LARGE'}TEST`>;
  export const TestType: Flags<
    | 'FUNCTION'
    | 'PERFORMANCE'
    | 'POWER'
    | 'RELIABILITY'
    | 'SECURITY'
    | 'GLOBAL'
    | 'COMPATIBILITY'
    | 'USER'
    | 'STANDARD'
    | 'SAFETY'
    | 'RESILIENCE'
  >;

  export function describe(name: string, body: () => unknown): void;
  export function it(name: string, filter: number, body: Body): void;
  export const xdescribe: Skip<typeof describe>;
  export const xit: Skip<typeof it>;
  export function beforeAll(body: Body): void;
  export function beforeEach(body: Body): void;
  export function afterEach(body: Body): void;
  export function afterAll(body: Body): void;
  export function beforeItSpecified(names: string | string[], body: Body): void;
  export function afterItSpecified(names: string | string[], body: Body): void;
  export function expect(actual?: unknown): Assert;

  export type Assert = { not(): Assert } & Checks<
    `assert${'Fail' | 'True' | 'False' | 'Null' | 'Undefined' | 'NaN' | 'PosUnlimited' | 'NegUnlimited'}`,
    []
  > &
    Checks<
      `assert${'Equal' | 'DeepEquals' | 'Contain' | 'InstanceOf' | 'ThrowError'}`,
      [expected: unknown]
    > &
    Checks<`assert${'Larger' | 'Less'}${'' | 'OrEqual'}`, [limit: number]> &
    Checks<'assertClose', [expected: number, precision: number]> &
    Checks<
      `assertPromiseIs${'Pending' | 'Resolved' | 'ResolvedWith' | 'Rejected' | 'RejectedWith' | 'RejectedWithError'}`,
      unknown[],
      Promise<void>
    >;

  export const ArgumentMatchers: Untyped;
  export const Hypium: Untyped;
  export const MockKit: Untyped;
  export type MockKit = Untyped;
  export const SysTestKit: Untyped;
  export const when: Untyped;
}

declare module 'deccjsunit/index' {
  export * from '@ohos/hypium';
}
