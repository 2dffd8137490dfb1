import type { Device } from '../../device/device.js';
import { abilityContextOf } from '../ability/context.js';
import { syncCall } from '../../platform/calls.js';
import { asyncMethod, type InEveryForm } from '../../platform/async-method.js';
import * as api from './api.js';
import { invalidArgument, toPlatformError } from './file-error.js';
import { OpenFiles } from './open-files.js';
import { fileOperations, type Operation } from './operations.js';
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
  const lseek = withPlatformErrors('lseek', (fd, offset, whence) =>
    files().get(fd).seek(offset, whence),
  );

  const createStream: Operation = (path, mode) => {
    const flags = STREAM_MODES.get(typeof mode === 'string' ? mode.replace('b', '') : mode);
    if (flags === undefined) throw invalidArgument('one of r, r+, w, w+, a and a+', mode);
    const fd = files().open(path, flags);
    return inEveryForm(device, {
      read: (buffer, options) => files().get(fd).read(buffer, options),
      write: (data, options) => files().get(fd).write(data, options),
      // Nothing is buffered, so all that is left to do is to fail on a closed stream.
      flush: () => void files().get(fd),
      close: () => files().close(fd),
    });
  };

  return {
    ...(inEveryForm(device, {
      ...fileOperations(device),
      createStream,
    }) as InEveryForm<api.Operations>),
    lseek: (...args: unknown[]) => syncCall(device, () => lseek(...args) as number),
  };
});

/** For each operation `name`, the methods `name` and `nameSync`. */
function inEveryForm(device: Device, operations: Record<string, Operation>): object {
  const methods: Record<string, unknown> = {};
  for (const [name, operation] of Object.entries(operations)) {
    const run = withPlatformErrors(name, operation);
    methods[name] = asyncMethod(device, `fileIo.${name}`, run);
    methods[`${name}Sync`] = (...args: unknown[]) => syncCall(device, () => run(...args));
  }
  return methods;
}

function withPlatformErrors(name: string, operation: Operation): Operation {
  return (...args) => {
    try {
      return operation(...args);
    } catch (error) {
      throw toPlatformError(error, name, name === 'write' ? undefined : args[0]);
    }
  };
}
