import { printable } from '../../base/text.js';
import type { PreferenceText } from '../protocol.js';
import { compactJson, indentedJson, isJson } from './json-layout.js';
import { t } from './language/language.js';

/** How a string is written: as it is, with the escapes of JSON, or as JSON that is indented. */
export type Notation = 'plain' | 'escaped' | 'indented';

/** A value while it is being edited. */
export interface Draft extends PreferenceText {
  readonly notation: Notation;
}

export function draftOf({ type, text }: PreferenceText): Draft {
  if (type === 'JSON') return { type, text: indentedJson(text), notation: 'plain' };
  return inNotation({ type, text, notation: 'plain' }, notationFor(text));
}

export function inNotation(draft: Draft, notation: Notation): Draft {
  const { type, text } = valueOf(draft);
  if (notation === 'escaped')
    return { type, notation, text: printable(JSON.stringify(text).slice(1, -1)) };
  return { type, notation, text: notation === 'indented' ? indentedJson(text) : text };
}

export function valueOf({ type, text, notation }: Draft): PreferenceText {
  if (type === 'JSON') return { type, text: compactJson(text) };
  if (type !== 'string' || notation === 'plain') return { type, text };
  if (notation === 'indented') return { type, text: compactJson(text) };
  try {
    return { type, text: JSON.parse(`"${text.replaceAll('\n', '\\n')}"`) as string };
  } catch {
    throw new Error(t('The escapes are not valid. Write a quote as \\" and a backslash as \\\\.'));
  }
}

/** The one that shows a string best, of those in which saving it unchanged changes nothing. */
function notationFor(text: string): Notation {
  // A text area turns CR into LF, and hides control characters.
  if (printable(text) !== text) return 'escaped';
  return isJson(text) && compactJson(text) === text ? 'indented' : 'plain';
}
