import { Ledger } from '../Ledger';

@Entry
@Component
struct Index {
  @State titles: string[] = [];
  @State draft: string = '';
  private ledger?: Ledger;

  async aboutToAppear() {
    this.ledger = await Ledger.open(getContext(this), () => this.show());
    this.show();
  }

  async show() {
    this.titles = (await this.ledger?.titles()) ?? [];
  }

  build() {
    Column() {
      TextInput({ placeholder: 'Entry', text: $$this.draft })
      Button('Add').onClick(() => {
        this.ledger?.add(this.draft);
        this.draft = '';
      })
      ForEach(this.titles, (title: string) => {
        Text(title)
      })
    }
  }
}
