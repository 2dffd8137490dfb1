import { isRecord } from '../base/guards.js';
import { Permissions } from '../device/permissions.js';
import { asyncMethod, type InEveryForm } from '../platform/async-method.js';
import { isInert } from './stand-ins/inert.js';
import { openNamespace } from './stand-ins/open-namespace.js';
import { perDevice } from '../platform/platform-module.js';

export interface PasteData extends Record<
  `getPrimary${'Text' | 'Html' | 'Uri' | 'MimeType'}`,
  () => string
> {
  getMimeTypes(): string[];
  getRecordCount(): number;
  hasType(mimeType: string): boolean;
}

export type SystemPasteboard = InEveryForm<{
  setData(data: PasteData): void;
  getData(): PasteData;
  hasData(): boolean;
  clearData(): void;
}>;

const PLAIN = 'text/plain';
const HTML = 'text/html';
const URI = 'text/uri';
const PERMISSION = 'ohos.permission.READ_PASTEBOARD';

/** One record for each device. The computer's own clipboard is never touched. */
export default perDevice((device) => {
  const open = <T>(name: string, members: object): T =>
    openNamespace(device, members, [{ specifier: '@ohos.pasteboard', path: [name] }]) as T;
  const createData = (type: string | object, value?: unknown): PasteData => {
    const values = new Map<unknown, unknown>(
      isRecord(type) ? Object.entries(type) : [[type, value]],
    );
    return open('PasteData', {
      getPrimaryText: () => values.get(PLAIN),
      getPrimaryHtml: () => values.get(HTML),
      getPrimaryUri: () => values.get(URI),
      getPrimaryMimeType: () => [...values.keys()][0],
      getMimeTypes: () => [...values.keys()],
      getRecordCount: () => Math.min(values.size, 1),
      hasType: (wanted: string) => values.has(wanted),
    });
  };
  let held: object | undefined;
  const operations = {
    setData: (data?: object) => void (held = data),
    getData(): object {
      if (device.service(Permissions).stateOf(PERMISSION) === 'undeclared') {
        device.hints.report(
          'pasteboard-permission',
          `The app does not request ${PERMISSION}. Since API 12, a device lets it read the pasteboard only after a tap on a PasteButton.`,
        );
      }
      return held ?? createData({});
    },
    hasData: () => held !== undefined,
    clearData: () => void (held = undefined),
  };
  const forms = Object.entries(operations).flatMap(([name, work]) => {
    const method = asyncMethod<unknown[], unknown>(device, name, work as () => unknown);
    // The result of a skipped call is a function, and would be taken for the callback.
    const promised = (...args: unknown[]): unknown =>
      method(...args, ...(isInert(args.at(-1)) ? [undefined] : []));
    // Before API 9 they were called `setPasteData` and so on, and `clear`.
    const older = name === 'clearData' ? 'clear' : name.replace('Data', 'PasteData');
    return [
      [`${name}Sync`, work],
      [name, promised],
      [older, promised],
    ];
  });
  const board = open<SystemPasteboard>('SystemPasteboard', Object.fromEntries(forms) as object);
  return {
    MIMETYPE_TEXT_PLAIN: PLAIN,
    MIMETYPE_TEXT_HTML: HTML,
    MIMETYPE_TEXT_URI: URI,
    MIMETYPE_TEXT_WANT: 'text/want',
    MIMETYPE_PIXELMAP: 'pixelMap',
    createData,
    createPlainTextData: (text: string) => createData(PLAIN, text),
    getSystemPasteboard: () => board,
  };
});
