import { isAnyArrayBuffer } from 'node:util/types';
import { isCount, isRecord } from '../../../base/guards.js';
import { asyncMethod } from '../../../platform/async-method.js';
import type { File } from '../../../system/file/api.js';
import fileIoModule from '../../../system/file/module.js';
import { type Method, methodOf, nameReplacement } from '../forward.js';
import { perDevice } from '../../../platform/platform-module.js';
import type { Members } from './api.js';

export * from './api.js';

const UNCHANGED = ['close', 'copyFile', 'fsync', 'rename', 'rmdir', 'stat', 'truncate', 'unlink'];

export default perDevice((device) => {
  const current = fileIoModule(device);
  const sync = (name: string): Method => methodOf(current, `${name}Sync`);

  /** For each operation `name`, the methods `name` and `nameSync`. */
  const inBothForms = (operations: Record<string, Method>): object => {
    const methods: Record<string, unknown> = {};
    for (const [name, operation] of Object.entries(operations)) {
      const run: Method = (...args) => {
        nameReplacement(device, '@ohos.fileio', "fileIo from '@kit.CoreFileKit'");
        return operation(...args);
      };
      methods[`${name}Sync`] = run;
      methods[name] = asyncMethod(
        device,
        `fileio.${name}`,
        name === 'read' ? givingReadOut(run) : run,
      );
    }
    return methods;
  };

  return inBothForms({
    ...Object.fromEntries(UNCHANGED.map((name) => [name, sync(name)])),
    access: (path) => void sync('stat')(path),
    mkdir: (path) => sync('mkdir')(path),
    open: (path, flags) => (sync('open')(path, flags) as File).fd,
    read: (fd, buffer, range) => sync('read')(fd, ...currentRange(buffer, range)),
    write: (fd, data, range) => sync('write')(fd, ...currentRange(data, range)),
    readText: (path, range) => sync('readText')(path, currentRange(undefined, range)[1]),
    createStream(path, mode) {
      const stream = sync('createStream')(path, mode) as object;
      return inBothForms({
        read: (buffer, range) => methodOf(stream, 'readSync')(...currentRange(buffer, range)),
        write: (data, range) => methodOf(stream, 'writeSync')(...currentRange(data, range)),
        flush: methodOf(stream, 'flushSync'),
        close: methodOf(stream, 'closeSync'),
      });
    },
  }) as Members;
});

/** Here `offset` is a place in the buffer, and `position` is what today's `offset` is. */
function currentRange(data: unknown, range: unknown): [data: unknown, options: unknown] {
  if (!isRecord(range)) return [data, range];
  const { offset, position, length, encoding } = range;
  const whole = isAnyArrayBuffer(data)
    ? new Uint8Array(data)
    : typeof data === 'string'
      ? Buffer.from(data)
      : undefined;
  return [
    whole && isCount(offset) ? whole.subarray(offset) : data,
    { offset: position, length, encoding },
  ];
}

function givingReadOut(read: Method): Method {
  return (...args) => {
    const range = args.at(-1);
    const offset = (isRecord(range) ? range.offset : undefined) ?? 0;
    return { bytesRead: read(...args), offset, buffer: args.find(isAnyArrayBuffer) };
  };
}
