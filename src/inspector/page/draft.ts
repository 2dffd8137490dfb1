import { printable } from '../../base/text.js';
import type { ValueText } from '../protocol.js';

/** A value while it is being edited. */
export interface Draft extends ValueText {
  /** Whether a string is written with the escapes of JSON. */
  readonly escaped: boolean;
}

/** A text area turns CR into LF and hides control characters, so such a string starts escaped. */
export function draftOf(value: ValueText): Draft {
  return withEscapes({ ...value, escaped: false }, printable(value.text) !== value.text);
}

export function withEscapes(draft: Draft, escaped: boolean): Draft {
  const { type, text } = valueOf(draft);
  return { type, escaped, text: escaped ? printable(JSON.stringify(text).slice(1, -1)) : text };
}

export function valueOf({ type, text, escaped }: Draft): ValueText {
  if (type !== 'string' || !escaped) return { type, text };
  try {
    return { type, text: JSON.parse(`"${text.replaceAll('\n', '\\n')}"`) as string };
  } catch {
    throw new Error('The escapes are not valid. Write a quote as \\" and a backslash as \\\\.');
  }
}
