// Imported by each file that Node.js or Vite loads and that needs the runtime of pages.
import { defaultDevice, defaultDeviceStarted } from '../device/default-device.js';
import type { Device } from '../device/device.js';
import { LoadedUi } from '../system/arkui/ui-gate.js';
import { uiRuntime } from '../ui/runtime.js';

function handOver({ host }: Device): void {
  host.service(LoadedUi).runtime = uiRuntime;
}

handOver(defaultDevice());
defaultDeviceStarted.listen(handOver);
