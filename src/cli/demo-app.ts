import { packagePath } from '../base/package-root.js';
import { createEmulator } from '../create-emulator.js';
import { announceInspector, offerExplorer } from './inspect.js';
import { interrupted } from './process-events.js';
import { runToEnd } from './run.js';
import { watchForLoops } from './watchdog.js';

const EXAMPLE = 'examples/shopping-list';
const ITEMS = ['Apples', 'Bread', 'Green tea', 'Milk'];

/** `arkdata demo --inspect`. Its data is in a temporary folder. */
export async function demoApp(port: number | undefined): Promise<never> {
  const emulator = await createEmulator({ project: packagePath(EXAMPLE) });
  watchForLoops(() => emulator);
  const { url } = await emulator.inspect({ port });
  offerExplorer(emulator, packagePath(EXAMPLE), {});
  const phone = await emulator.addDevice({ name: 'phone' });
  const tablet = await emulator.addDevice({ name: 'tablet' });
  await Promise.all([phone.launch(), tablet.launch()]);
  for (const item of ITEMS) {
    await phone.screen.type({ type: 'TextInput' }, item);
    await phone.screen.submit({ type: 'TextInput' });
  }
  const interruption = interrupted();
  process.stdout.write(
    `A phone and a tablet each run ${EXAMPLE}. Add an item on one, and see it on the other.\n` +
      'For a conflict, switch the tablet offline, tick Milk on it, add Milk again on the phone, and switch the tablet on.\n',
  );
  announceInspector(url);
  return runToEnd(emulator, EXAMPLE, interruption, { inspect: true });
}
