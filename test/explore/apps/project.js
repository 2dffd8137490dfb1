import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const BUNDLE = 'com.example.explored';

const ABILITY = `import { abilityAccessCtrl, UIAbility } from '@kit.AbilityKit';
import { window } from '@kit.ArkUI';
export default class Main extends UIAbility {
  async onWindowStageCreate(stage: window.WindowStage) {
    await abilityAccessCtrl.createAtManager().requestPermissionsFromUser(this.context, ['ohos.permission.DISTRIBUTED_DATASYNC']);
    stage.loadContent('pages/Index');
  }
}`;

/** Writes a project whose one page is `page`. */
export function writeApp(root, page, versionCode = 1) {
  const module = {
    ...{ name: 'entry', type: 'entry', mainElement: 'Main', pages: '$profile:pages' },
    abilities: [{ name: 'Main', srcEntry: './ets/Main.ets' }],
    requestPermissions: [{ name: 'ohos.permission.DISTRIBUTED_DATASYNC' }],
  };
  const files = {
    'AppScope/app.json5': JSON.stringify({ app: { bundleName: BUNDLE, versionCode } }),
    'build-profile.json5': '{ modules: [{ name: "entry", srcPath: "./entry" }] }',
    'entry/src/main/module.json5': JSON.stringify({ module }),
    'entry/src/main/resources/base/profile/pages.json': '{ "src": ["pages/Index"] }',
    'entry/src/main/ets/Main.ets': ABILITY,
    'entry/src/main/ets/pages/Index.ets': page,
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  return root;
}
