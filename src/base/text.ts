// eslint-disable-next-line no-control-regex -- these are what a terminal would act on
const CONTROL = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;

/** Spells out control characters, so that a user's text cannot drive the terminal. */
export function printable(text: string): string {
  return text.replace(CONTROL, escapeCharacter);
}

/** One UTF-16 unit as JSON and JavaScript spell it. */
export function escapeCharacter(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** A user's text for use inside a message: quoted, on one line, and cut if it is long. */
export function quote(text: string, maxLength = 80): string {
  return printable(JSON.stringify(text.length > maxLength ? `${text.slice(0, maxLength)}…` : text));
}

/** Names a wrong argument in a message: `the number 3`, `an array`, `undefined`. */
export function describeValue(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value === 'string') return `the string ${quote(value, 40)}`;
  if (typeof value === 'number' || typeof value === 'boolean' || typeof value === 'bigint') {
    return `the ${typeof value} ${String(value)}`;
  }
  if (Array.isArray(value)) return 'an array';
  if (ArrayBuffer.isView(value)) return `a typed array (${value.constructor.name})`;
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

/** What native code sees of a JavaScript string: valid Unicode, cut at the first NUL. */
export function nativeString(text: string): string {
  const end = text.indexOf('\0');
  return (end === -1 ? text : text.slice(0, end)).toWellFormed();
}

/** Orders strings as their UTF-8 bytes are ordered, which `<` does not for astral characters. */
export function compareUtf8(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let index = 0; index < shared; index++) {
    if (a.charCodeAt(index) !== b.charCodeAt(index)) {
      return (a.codePointAt(index) ?? 0) - (b.codePointAt(index) ?? 0);
    }
  }
  return a.length - b.length;
}
