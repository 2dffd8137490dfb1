import { startEmulator } from '../../support/emulator.js';
import { writeProject } from '../../support/project.js';

export const BUNDLE = 'com.example.hop';

const CALLBACKS = [
  'onWindowStageCreate',
  'onWindowStageRestore',
  'onForeground',
  'onBackground',
  'onWindowStageDestroy',
  'onDestroy',
];

/** A base class that logs its life cycle. A test adds behaviour through `hooks`. */
const LOGGED = `
  import { UIAbility } from '@kit.AbilityKit';
  export const log = [];
  export const hooks = {};
  export const instances = [];
  const ownParameters = ({ parameters }) =>
    JSON.stringify(parameters, (key, value) => (/^(ohos\\.|dms)/.test(key) ? undefined : value));
  export class Logged extends UIAbility {
    note(callback, detail, ...args) {
      log.push([this.context.abilityInfo.name, callback, ...detail].join(' '));
      return hooks[callback]?.apply(this, args);
    }
    onCreate(want, param) {
      instances.push(this);
      return this.note('onCreate', [param.launchReason, ownParameters(want)], want);
    }
    onNewWant(want, param) {
      return this.note('onNewWant', [param.launchReason, ownParameters(want)], want);
    }
    onContinue(wantParam) { return this.note('onContinue', [], wantParam); }
    ${CALLBACKS.map((name) => `${name}() { return this.note('${name}', []); }`).join('\n')}
  }`;

function moduleFiles(name, type, abilities, more = {}) {
  const source = `${name}/src/main`;
  const declared = abilities.map((each) => ({ srcEntry: `./ets/${each.name}.ets`, ...each }));
  const module = { name, type, mainElement: abilities[0].name, abilities: declared, ...more };
  return {
    [`${source}/module.json5`]: JSON.stringify({ module }),
    ...Object.fromEntries(
      abilities.map((each) => [
        `${source}/ets/${each.name}.ets`,
        `import { Logged } from '../../../../Logged';\nexport default class extends Logged {}`,
      ]),
    ),
  };
}

/** A project with two modules, and an ability of each launch type. */
export function writeApp(files = {}) {
  return writeProject({
    'AppScope/app.json5': JSON.stringify({
      app: { bundleName: BUNDLE, versionCode: 7, versionName: '0.7' },
    }),
    'Logged.ets': LOGGED,
    ...moduleFiles(
      'main',
      'entry',
      [
        { name: 'Home', continuable: true },
        { name: 'Picker', skills: [{ actions: ['pick'] }] },
        {
          name: 'Note',
          launchType: 'multiton',
          exported: true,
          continuable: true,
          continueType: ['Note_ContinueQuickStart'],
        },
        { name: 'Doc', launchType: 'specified' },
      ],
      {
        srcEntry: './ets/Stage.ets',
        requestPermissions: [{ name: 'ohos.permission.DISTRIBUTED_DATASYNC' }],
      },
    ),
    'main/src/main/ets/Stage.ets': `
      import AbilityStage from '@ohos.application.AbilityStage';
      import { log } from '../../../../Logged';
      export default class extends AbilityStage {
        onCreate() { log.push('stage ' + this.context.currentHapModuleInfo.name); }
        onAcceptWant(want) { return want.parameters.doc; }
        onDestroy() { log.push('stage gone'); }
      }`,
    ...moduleFiles('extra', 'feature', [{ name: 'Extra' }]),
    ...files,
  });
}

/** An emulator with that project. Each device comes with its `app`: the exports of `Logged.ets`. */
export async function startApp(names, { files, ...options } = {}) {
  const project = writeApp(files);
  const started = await startEmulator({ project, ...options });
  const appOf = (device) => device.load(`${project}/Logged.ets`);
  const devices = {};
  for (const name of names) {
    devices[name] = await started.emulator.addDevice({ name });
    devices[name].grantPermission();
    devices[name].app = await appOf(devices[name]);
  }
  return { ...started, ...devices, project, appOf };
}

/** What the device has logged since the last call. */
export const logOf = (device) => device.app.log.splice(0);

export const want = (abilityName, more = {}) => ({ bundleName: BUNDLE, abilityName, ...more });
