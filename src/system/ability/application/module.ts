import { asyncCall } from '../../../platform/calls.js';
import { parameterError } from '../../../platform/parameter-error.js';
import { Context } from '../base-context.js';
import { AppContexts } from '../context.js';
import { perDevice } from '../../../platform/platform-module.js';

export default perDevice((device) => ({
  getApplicationContext: () => device.service(AppContexts).application,
  createModuleContext: (context: Context, moduleName: string) =>
    asyncCall(device, 'createModuleContext', [], () => {
      if (!(context instanceof Context))
        throw parameterError('createModuleContext', 'a context', context);
      const created = context.createModuleContext(moduleName);
      return () => created;
    })!,
}));
