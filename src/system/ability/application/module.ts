import type { Device } from '../../../device/device.js';
import { asyncCall } from '../../../platform/calls.js';
import { parameterError } from '../../../platform/parameter-error.js';
import { Context } from '../base-context.js';
import { AppContexts } from '../context.js';
import type * as api from './api.js';

export function applicationModule(device: Device): typeof api {
  return {
    getApplicationContext: () => device.service(AppContexts).application,
    createModuleContext: (context, moduleName) =>
      asyncCall(device, 'createModuleContext', [], () => {
        if (!(context instanceof Context))
          throw parameterError('createModuleContext', 'a context', context);
        const created = context.createModuleContext(moduleName);
        return () => created;
      })!,
  };
}
