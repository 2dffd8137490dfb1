// Run it twice: arkdata run examples/notebook/EntryAbility.ets
import { UIAbility } from '@kit.AbilityKit';
import { NoteRepository } from './NoteRepository';
import { Settings } from './Settings';

export default class EntryAbility extends UIAbility {
  async onCreate(): Promise<void> {
    const settings = new Settings(this.context);
    const notes = await NoteRepository.open(this.context);
    const launch = await settings.countLaunch();
    await notes.add(`Launch ${launch}`, 'The app was started.');

    const titles = (await notes.list(settings.sortOrder)).map((note) => note.title);
    console.info(`Schema version ${notes.version}: ${titles.join(', ')}`);
  }
}
