/** The names of a database's files, by their number. All but the journal's are LevelDB's. */
export const FILE_NAMES = {
  log: (number: number): string => `${padded(number)}.log`,
  table: (number: number): string => `${padded(number)}.ldb`,
  manifest: (number: number): string => `MANIFEST-${padded(number)}`,
  journal: (number: number): string => `JOURNAL-${padded(number)}`,
};

/** Of a log or journal that is kept, although its writes can no longer be used. */
export const TORN_SUFFIX = '.torn';

const padded = (number: number): string => String(number).padStart(6, '0');

export const numberOf = (name: string): number => Number(/\d+/.exec(name)?.[0] ?? 0);

/** Those among `names` that are of one kind, oldest first. */
export function namesOfKind(kind: keyof typeof FILE_NAMES, names: Iterable<string>): string[] {
  return [...new Set(names)]
    .filter((name) => name === FILE_NAMES[kind](numberOf(name)))
    .sort((a, b) => numberOf(a) - numberOf(b));
}
