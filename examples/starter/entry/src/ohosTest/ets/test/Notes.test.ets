import { common } from '@kit.AbilityKit';
import { describe, expect, it } from '@ohos/hypium';
import { Notes } from '../../../main/ets/model/Notes';

export default function notesTest() {
  describe('Notes', () => {
    it('keepsANote', 0, async () => {
      const notes = await Notes.open(getContext() as common.UIAbilityContext);
      await notes.add('Water the plants');
      expect((await notes.all()).includes('Water the plants')).assertTrue();
    });
  });
}
