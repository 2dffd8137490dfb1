import { preferences } from '@kit.ArkData';

@Entry
@Component
struct Index {
  private store = preferences.getPreferencesSync(getContext(this), { name: 'tally' });
  @State month: string = '';
  @State count: number = 0;
  @State total: number = 0;

  aboutToAppear() {
    this.read();
    setInterval(() => this.read(), 60_000);
  }

  read() {
    const today = new Date();
    this.month = `${today.getFullYear()}-${today.getMonth() + 1}`;
    this.count = this.store.getSync(this.month, 0) as number;
    this.total = this.store.getSync('total', 0) as number;
  }

  build() {
    Column() {
      Text(`${this.month}: ${this.count}`)
      Text(`Total: ${this.total}`)
      Button('Count').onClick(async () => {
        this.read();
        this.store.putSync(this.month, ++this.count);
        this.store.putSync('total', ++this.total);
        await this.store.flush();
      })
    }
  }
}
