import { abilityContextOf } from '../ability/context.js';
import type { InEveryForm } from '../../platform/async-method.js';
import * as api from './api.js';
import { inEveryForm, inSyncForm, type Operation } from './call-forms.js';
import { connectionCalls } from './distributed/connection-calls.js';
import { invalidArgument } from './file-error.js';
import { OpenFiles } from './open-files.js';
import { fileOperations, openFile } from './operations.js';
import { perDevice } from '../../platform/platform-module.js';

export * from './api.js';

const { READ_ONLY, WRITE_ONLY, READ_WRITE, CREATE, TRUNC, APPEND } = api.OpenMode;

const STREAM_MODES = new Map<unknown, number>([
  ['r', READ_ONLY],
  ['r+', READ_WRITE],
  ['w', WRITE_ONLY | CREATE | TRUNC],
  ['w+', READ_WRITE | CREATE | TRUNC],
  ['a', WRITE_ONLY | CREATE | APPEND],
  ['a+', READ_WRITE | CREATE | APPEND],
]);

export default perDevice((device) => {
  // Apps also spell out the contexts' folders, which exist from the moment the contexts do.
  abilityContextOf(device);
  const files = (): OpenFiles => device.service(OpenFiles);

  const createStream: Operation = (path, mode) => {
    const flags = STREAM_MODES.get(typeof mode === 'string' ? mode.replace('b', '') : mode);
    if (flags === undefined) throw invalidArgument('one of r, r+, w, w+, a and a+', mode);
    const fd = openFile(device, path, flags);
    return inEveryForm(device, 'fileIo', {
      read: (buffer, options) => files().get(fd).read(buffer, options),
      write: (data, options) => files().get(fd).write(data, options),
      // Nothing is buffered, so all that is left to do is to fail on a closed stream.
      flush: () => void files().get(fd),
      close: () => files().close(fd),
    });
  };

  return {
    ...(inEveryForm(device, 'fileIo', {
      ...fileOperations(device),
      createStream,
    }) as InEveryForm<api.Operations>),
    ...connectionCalls(device),
    lseek: inSyncForm(device, 'fileIo.lseek', (fd, offset, whence) =>
      files().get(fd).seek(offset, whence),
    ) as typeof api.lseek,
  };
});
