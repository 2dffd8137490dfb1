import { common } from '@kit.AbilityKit';
import { Notes } from '../model/Notes';

@Entry
@Component
struct Index {
  @State texts: string[] = [];
  @State draft: string = '';
  private notes?: Notes;

  async aboutToAppear(): Promise<void> {
    const notes = await Notes.open(getContext(this) as common.UIAbilityContext);
    this.notes = notes;
    notes.onChange(async () => {
      this.texts = await notes.all();
    });
    this.texts = await notes.all();
  }

  async add(): Promise<void> {
    const text = this.draft.trim();
    this.draft = '';
    if (text !== '') {
      await this.notes?.add(text);
    }
  }

  build() {
    Column({ space: 12 }) {
      Text('Notes').fontSize(28).fontWeight(FontWeight.Bold)
      Row({ space: 8 }) {
        TextInput({ placeholder: 'New note', text: this.draft })
          .layoutWeight(1)
          .onChange((value: string) => {
            this.draft = value;
          })
        Button('Add').onClick(() => this.add())
        Button('Sync').onClick(() => this.notes?.sync())
      }
      .width('100%')

      List({ space: 12 }) {
        ForEach(this.texts, (text: string) => {
          ListItem() {
            Text(text).fontSize(18)
          }
        })
      }
      .width('100%')
      .layoutWeight(1)
    }
    .alignItems(HorizontalAlign.Start)
    .width('100%')
    .height('100%')
    .padding(16)
  }
}
