import { expect, test } from 'vitest';
import { linkPackages, startNode } from '../support/project.js';
import { elements, moduleFiles, writeApp } from './support.js';

test("imported app code has the working folder's resources and BuildProfile", async () => {
  const root = writeApp(
    moduleFiles(
      'shop',
      {},
      {
        'src/main/resources/base/element/string.json': elements('string', { title: 'Shop' }),
        'src/main/ets/Name.ets': 'export const name = getContext().abilityInfo.moduleName;',
        'src/main/ets/Main.ets': `import BuildProfile from 'BuildProfile'; import { name } from './name';
        console.log(BuildProfile.BUNDLE_NAME, name, getContext().resourceManager.getStringSync($r('app.string.title')));`,
      },
    ),
  );
  const args = ['--import', 'arkdata-emulator/register', 'shop/src/main/ets/Main.ets'];
  expect(await startNode(linkPackages(root), args).exited).toMatchObject({
    stdout: 'org.shop shop Shop\n',
    stderr: expect.stringContaining('differs in letter case'),
  });
});
