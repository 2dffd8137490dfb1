import { expect, test } from 'vitest';
import { action, launch, page } from './support.js';

const strings = (value) => JSON.stringify({ string: [{ name: 'mode', value }] });

test('a page follows the colour mode that the app sets', async () => {
  const choose = (mode) =>
    action(
      mode,
      `getContext(this).getApplicationContext().setColorMode(ConfigurationConstant.ColorMode.COLOR_MODE_${mode})`,
    );
  const { screen } = await launch(
    `import { ConfigurationConstant } from '@kit.AbilityKit';
    ${page('', `${choose('DARK')}${choose('NOT_SET')}Text($r('app.string.mode'))`)}`,
    {
      'resources/base/element/string.json': strings('Day'),
      'resources/dark/element/string.json': strings('Night'),
    },
  );
  await screen.tap({ id: 'DARK' });
  expect(screen.texts()).toEqual(['Night']);
  await screen.tap({ id: 'NOT_SET' });
  expect(screen.texts()).toEqual(['Day']);
});
