import { expect, it } from 'vitest';
import { startEmulator } from '../../support/emulator.js';
import { startNode, writeProject } from '../../support/project.js';
import { tempDir } from '../../support/temp.js';
import { BUNDLE, want, writeApp } from './support.js';

it('calls an app in another process that has not launched it, and sees that process die', async () => {
  const project = writeApp({
    'main/src/main/ets/Picker.ets': `
      import { UIAbility } from '@kit.AbilityKit';
      import { distributedDataObject } from '@kit.ArkData';
      export default class extends UIAbility {
        onCreate(want) {
          const sum = distributedDataObject.create(this.context, { n: undefined, twice: undefined });
          sum.on('change', () => { sum.twice = sum.n * 2; });
          sum.setSessionId(want.parameters.sessionId);
        }
      }`,
  });
  const options = { project, dataDir: tempDir(), behaviour: 'device', hints: 'silent' };
  const script = `
    import { createEmulator } from ${JSON.stringify(new URL('../../../dist/index.js', import.meta.url))};
    const emulator = await createEmulator(${JSON.stringify(options)});
    (await emulator.addDevice({ name: 'tablet' })).grantPermission();
    console.log('ready');
    process.stdin.resume();`;
  const other = startNode(writeProject({ 'main.mjs': script }), ['main.mjs']);
  await other.printed('ready');

  const phone = await (await startEmulator(options)).emulator.addDevice({ name: 'phone' });
  phone.grantPermission();
  const { distributedDeviceManager } = phone.require('@kit.DistributedServiceKit');
  const [tablet] = distributedDeviceManager
    .createDeviceManager(BUNDLE)
    .getAvailableDeviceListSync();
  const { distributedDataObject } = phone.require('@kit.ArkData');
  const sum = distributedDataObject.create(phone.context, { n: 21, twice: undefined });
  const changed = new Promise((resolve) => sum.on('change', resolve));
  await sum.setSessionId('sum');
  const caller = await phone.context.startAbilityByCall(
    want('Picker', { deviceId: tablet.networkId, parameters: { sessionId: 'sum' } }),
  );
  await changed;
  expect(sum.twice).toBe(42);

  const ending = new Promise((resolve) => caller.onRelease(resolve));
  other.child.kill('SIGKILL');
  expect(await ending).toBe('died');
  await other.exited;
});
