import { quote } from '../../base/text.js';
import type { Editor, Stored } from '../../data/browsing.js';
import type { RequestOf } from '../protocol.js';
import { Question } from '../refused-request.js';
import type { TakeBack } from '../undo.js';
import { markOf, previewOfStored } from './stored.js';
import { checkedText, parseValue } from './values.js';

export async function putEntry(editor: Editor<Stored>, edit: RequestOf<'put'>): Promise<void> {
  const { key, seen, confirmed } = edit;
  const value = parseValue(edit);
  const before = await editor.read(checkedText('A key', key));
  const stored = editor.toStored(key, value, before);
  if (!confirmed && seen !== undefined && seen !== markOf(before)) {
    const what = seen === '' ? 'has a value already' : 'has changed since you opened it';
    throw new Question(`${quote(key)} ${what}.`, describePresent(before), 'Overwrite');
  }
  await editor.write(key, stored);
}

/** Deletes an entry, and gives the function that puts it back as it was. */
export async function deleteEntry(
  findEditor: () => Editor<Stored>,
  key: string,
): Promise<TakeBack> {
  const before = await findEditor().read(checkedText('A key', key));
  await findEditor().write(key, undefined);
  return async (confirmed) => {
    // The device may have restarted since.
    const editor = findEditor();
    const present = await editor.read(key);
    if (!confirmed && present !== undefined)
      throw new Question(`${quote(key)} has a new value.`, describePresent(present), 'Overwrite');
    await editor.write(key, before);
  };
}

function describePresent(value: Stored | undefined): string {
  return value === undefined
    ? 'It is deleted now.'
    : `It now holds: ${previewOfStored(value).text}`;
}
