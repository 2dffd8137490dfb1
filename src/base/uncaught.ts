/** Says whether it has dealt with the error of an `unhandledRejection` or `uncaughtException`. */
type Claim = (event: string, error: unknown) => boolean;

const claims = new Set<Claim>();

/** Lets `claim` keep errors from Node.js and from a test runner, which a listener could not. */
export function claimUncaught(claim: Claim): void {
  if (claims.size === 0) {
    const emit = process.emit.bind(process) as (event: string, ...args: unknown[]) => boolean;
    const filtered: typeof emit = (event, ...args) =>
      (/^un(handled|caught)/.test(String(event)) &&
        [...claims].some((each) => each(event, args[0]))) ||
      emit(event, ...args);
    process.emit = filtered as typeof process.emit;
  }
  claims.add(claim);
}
