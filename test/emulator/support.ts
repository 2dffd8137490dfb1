import { startEmulator } from '../support/emulator.js';
import { action, page, writeApp } from '../ui/support.js';

const IMPORTS = `import { distributedKVStore as kv, preferences, relationalStore as rdb } from '@kit.ArkData';
import { fileIo } from '@kit.CoreFileKit';
import { systemDateTime } from '@kit.BasicServicesKit';
const open = (id = 's', autoSync = true) => kv.createKVManager({ context: getContext(), bundleName: 'com.example.pages' })
  .getKVStore(id, { kvStoreType: kv.KVStoreType.SINGLE_VERSION, securityLevel: kv.SecurityLevel.S1, autoSync });
const keys = async () => (await (await open()).getEntries(new kv.Query())).map(({ key }) => key).join();
const settings = () => preferences.getPreferencesSync(getContext(), { name: 'settings' });
const database = () => rdb.getRdbStore(getContext(), { name: 'a.db', securityLevel: rdb.SecurityLevel.S1 });
`;

/** A project with an action for each of `scripts`, which may await. `top` is the top of its page. */
export function appWith(scripts, top = '', files = {}) {
  const actions = Object.entries(scripts).map(([id, code]) =>
    action(id, `return (async () => { ${code} })();`),
  );
  const Index = `${IMPORTS}${top}\n${page('@State shown: string = "";', `Text(this.shown)\n${actions.join('')}`)}`;
  const requestPermissions = [{ name: 'ohos.permission.DISTRIBUTED_DATASYNC' }];
  return writeApp({ Index }, files, { requestPermissions });
}

/** Launches the app on a phone and a tablet. Their `note(…)` adds to what `notes()` takes. */
export async function launchBoth(project, options = { simulate: true }) {
  const started = await startEmulator({ project, ...options });
  const noted = [];
  for (const name of ['phone', 'tablet']) {
    const device = await started.emulator.addDevice({ name });
    device.standIn('globalThis', { note: (...parts) => void noted.push(parts.join(' ')) });
    started[name] = Object.assign(device, { run: (id) => device.screen.tap({ id }) });
    device.grantPermission();
    await device.launch();
  }
  return { ...started, notes: () => noted.splice(0) };
}
