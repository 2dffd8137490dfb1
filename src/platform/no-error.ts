// A callback that succeeds gets `undefined` for its error in most modules. In some it gets `null`,
// and in some an object, whose `code` apps read without a guard.

export const CODE_ZERO = { code: 0 } as const;

export type NoError = typeof CODE_ZERO | null;

/** The arguments of a call, with a callback in last position that gets `noError` on success. */
export function succeedingWith(noError: NoError, args: unknown[]): unknown[] {
  const callback = args.at(-1);
  if (typeof callback !== 'function') return args;
  const tell = callback as (error: unknown, result: unknown) => unknown;
  return args.with(-1, (error: unknown, result: unknown) =>
    tell(error ?? (noError && { ...noError }), result),
  );
}
