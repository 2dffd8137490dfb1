const MAX_FIELD_DEPTH = 4;

export const FIELD_NAME_RULE =
  'a field name is a letter or _ followed by letters, digits or _, at most 64 in all';

export function isFieldName(name: string): boolean {
  return /^[A-Za-z_]\w{0,63}$/.test(name);
}

/** The dotted path that an app's `a.b` or `$.a.b` stands for. */
export function barePath(text: string): string {
  return text.trim().replace(/^\$\./, '');
}

/** Why `path` cannot name a field, if it cannot. */
export function pathProblem(path: string): string | undefined {
  const names = path.split('.', MAX_FIELD_DEPTH + 1);
  if (names.length > MAX_FIELD_DEPTH) return `fields nest at most ${MAX_FIELD_DEPTH} levels deep`;
  return names.every(isFieldName) ? undefined : FIELD_NAME_RULE;
}
