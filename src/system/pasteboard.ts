import type { Device } from '../device/device.js';
import { asyncMethod } from '../platform/async-method.js';
import { openNamespace } from './stand-ins/open-namespace.js';

const PLAIN = 'text/plain';
const HTML = 'text/html';
const URI = 'text/uri';

/** One record for each device. The computer's own clipboard is never touched. */
export function pasteboardModule(device: Device): object {
  const open = (name: string, members: object): object =>
    openNamespace(device, members, [{ specifier: '@ohos.pasteboard', path: [name] }]);
  const createData = (type?: string, value?: unknown): object => {
    const ofType = (wanted: string) => (): unknown => (type === wanted ? value : undefined);
    return open('PasteData', {
      getPrimaryText: ofType(PLAIN),
      getPrimaryHtml: ofType(HTML),
      getPrimaryUri: ofType(URI),
      getPrimaryMimeType: () => type,
      getRecordCount: () => (type ? 1 : 0),
      hasType: (wanted: string) => type === wanted,
    });
  };
  let held: unknown;
  const operations = {
    setData: (data?: unknown) => void (held = data),
    getData: () => held ?? createData(),
    hasData: () => held !== undefined,
    clearData: () => void (held = undefined),
  };
  const forms = Object.entries(operations).flatMap(([name, work]) => {
    const promised = asyncMethod<[], unknown>(device, name, work);
    // Before API 9 they were called `setPasteData` and so on, and `clear`.
    const older = name === 'clearData' ? 'clear' : name.replace('Data', 'PasteData');
    return [
      [`${name}Sync`, work],
      [name, promised],
      [older, promised],
    ];
  });
  const board = open('SystemPasteboard', Object.fromEntries(forms) as object);
  return {
    ...{ MIMETYPE_TEXT_PLAIN: PLAIN, MIMETYPE_TEXT_HTML: HTML, MIMETYPE_TEXT_URI: URI },
    createData,
    createPlainTextData: (text: string) => createData(PLAIN, text),
    getSystemPasteboard: () => board,
  };
}
