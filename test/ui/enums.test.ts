import { expect, test } from 'vitest';
import { install, launch, page } from './support.js';

test("an app sees the engine's values, and a node shows their names", async () => {
  const { screen, notes } = await launch(
    page(
      `@State align = TextAlign.Center
       aboutToAppear() { note(JSON.stringify([Color.Red, this.align, TextAlign[2], FontWeight.Bold, FlexAlign.SpaceBetween,
         InputType.Password, BarMode.Fixed, PlaybackSpeed.Speed_Forward_2_00_X])) }`,
      `Row() { Text('a').textAlign(this.align).maxLines(1).font({ weight: FontWeight.Bold })
         .border({ width: 1, color: Color.Red, style: BorderStyle.Dashed }) }.alignItems(VerticalAlign.Top)
       TextInput().type(InputType.Number).enterKeyType(EnterKeyType.Go).onSubmit((key) => note(key === EnterKeyType.Go))
       Progress({ value: 1, type: ProgressType.Ring }).expandSafeArea([SafeAreaType.SYSTEM], [SafeAreaEdge.TOP])`,
    ),
  );
  await screen.submit({ type: 'TextInput' });
  expect(notes()).toEqual(['["#ffff0000",1,"End","bold",6,7,"Fixed","2.00"]', 'true']);
  const types = ['Text', 'Row', 'TextInput', 'Progress'];
  expect(types.map((type) => screen.find({ type }).attributes)).toMatchObject([
    {
      textAlign: 'Center',
      maxLines: 1,
      font: { weight: 'Bold' },
      border: { width: 1, color: 'Red', style: 'Dashed' },
    },
    { alignItems: 'Top' },
    { type: 'Number', enterKeyType: 'Go' },
    { value: 1, type: 'Ring', expandSafeArea: [['SYSTEM'], ['TOP']] },
  ]);
});

test("a module's enums have their values, whether or not it is emulated", async () => {
  const { phone } = await install(page('', ''));
  const { window, LengthUnit } = phone.require('@kit.ArkUI');
  const { RequestMethod, ResponseCode } = phone.require('@kit.NetworkKit').http;
  const { KeyCode } = phone.require('@ohos.multimodalInput.keyCode');
  expect([window.Orientation.LANDSCAPE, window.AvoidAreaType.TYPE_KEYBOARD, LengthUnit.VP]).toEqual(
    [2, 3, 1],
  );
  expect([RequestMethod.POST, ResponseCode.NOT_FOUND, KeyCode.KEYCODE_UNKNOWN]).toEqual([
    'POST',
    404,
    -1,
  ]);
});
