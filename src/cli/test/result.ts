/** One case, or a file or hook that failed outside any case. */
export interface Result {
  /** The enclosing suites, the outermost first. */
  readonly suites: readonly string[];
  readonly name: string;
  /** Where it is declared, as `file:line:column`. */
  readonly place: string | undefined;
  status: 'pending' | 'passed' | 'failed' | 'skipped';
  error?: unknown;
  milliseconds: number;
}

export function fullName({ suites, name }: Pick<Result, 'suites' | 'name'>): string {
  return [...suites, name].join(' > ');
}

export function countOf(results: readonly Result[], status: Result['status']): number {
  return results.filter((result) => result.status === status).length;
}
