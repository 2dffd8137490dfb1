import { preferences } from '@kit.ArkData';

// Version 1 has two faults: it flushes a tap in two steps, and it never looks at the date again.
@Entry
@Component
struct Index {
  private store = preferences.getPreferencesSync(getContext(this), { name: 'tally' });
  private month = `${new Date().getFullYear()}-${new Date().getMonth() + 1}`;
  @State count: number = this.store.getSync(this.month, 0) as number;
  @State total: number = this.store.getSync('total', 0) as number;

  build() {
    Column() {
      Text(`${this.month}: ${this.count}`)
      Text(`Total: ${this.total}`)
      Button('Count').onClick(async () => {
        this.store.putSync(this.month, ++this.count);
        await this.store.flush();
        this.store.putSync('total', ++this.total);
        await this.store.flush();
      })
    }
  }
}
