import { quote } from '../../base/text.js';
import type { Editor } from '../../data/browsing.js';
import type { PreferenceText } from '../protocol.js';
import { Refusal } from '../refused-request.js';
import { checkedText, parseValue } from './values.js';

export async function putEntry(
  editor: Editor<unknown>,
  key: string,
  text: PreferenceText,
): Promise<void> {
  await editor.write(checkedText('A key', key), editor.toStored(key, parseValue(text)));
}

/** Deletes an entry, and gives the function that puts it back as it was. */
export async function deleteEntry(
  editor: Editor<unknown>,
  key: string,
): Promise<() => Promise<void>> {
  const before = await editor.read(checkedText('A key', key));
  await editor.write(key, undefined);
  return async () => {
    if ((await editor.read(key)) !== undefined)
      throw new Refusal(409, `${quote(key)} has a new value, so the old one was not put back.`);
    await editor.write(key, before);
  };
}
