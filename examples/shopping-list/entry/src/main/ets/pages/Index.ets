import { common } from '@kit.AbilityKit';
import { Logger } from 'common';
import { Item, Status } from '../model/Item';
import { ShoppingList } from '../model/ShoppingList';

const logger = new Logger('Shopping');

@Entry
@Component
struct Index {
  @State items: Item[] = [];
  @State draft: string = '';
  private list?: ShoppingList;

  async aboutToAppear(): Promise<void> {
    this.list = await ShoppingList.open(getContext(this) as common.UIAbilityContext);
    this.list.onChange(() => this.refresh());
    await this.refresh();
  }

  async refresh(): Promise<void> {
    this.items = (await this.list?.all()) ?? [];
    logger.info(`To buy: ${this.wanted().map((item) => `${item.quantity} ${item.name}`).join(', ')}`);
  }

  wanted(): Item[] {
    return this.items.filter((item) => item.status === Status.WANTED);
  }

  async add(): Promise<void> {
    const name = this.draft.trim();
    this.draft = '';
    if (name !== '') {
      await this.list?.add(name);
    }
  }

  @Builder
  row(item: Item) {
    Row({ space: 12 }) {
      Checkbox()
        .id(`bought ${item.name}`)
        .select(item.status === Status.BOUGHT)
        .selectedColor($r('app.color.accent'))
        .onChange((isBought: boolean) =>
          this.list?.mark(item.name, isBought ? Status.BOUGHT : Status.WANTED))
      Text(item.name)
        .fontSize(17)
        .fontColor(item.status === Status.BOUGHT ? $r('app.color.faint') : $r('app.color.text'))
        .decoration({
          type: item.status === Status.BOUGHT ? TextDecorationType.LineThrough : TextDecorationType.None
        })
        .layoutWeight(1)
      if (item.quantity > 1) {
        Text(`× ${item.quantity}`).fontSize(15).fontColor($r('app.color.accent'))
      }
      Image($r('app.media.remove'))
        .id(`remove ${item.name}`)
        .width(22)
        .height(22)
        .onClick(() => this.list?.remove(item.name))
    }
    .width('100%')
    .padding(14)
    .borderRadius(16)
    .backgroundColor($r('app.color.card'))
  }

  build() {
    Column({ space: 16 }) {
      Column({ space: 4 }) {
        Text($r('app.string.title'))
          .fontSize(28)
          .fontWeight(FontWeight.Bold)
          .fontColor($r('app.color.text'))
        Text(this.wanted().length > 0 ? $r('app.string.summary', this.wanted().length) : $r('app.string.empty'))
          .fontSize(15)
          .fontColor($r('app.color.faint'))
      }
      .width('100%')
      .alignItems(HorizontalAlign.Start)

      Row({ space: 8 }) {
        TextInput({ placeholder: $r('app.string.new_item'), text: $$this.draft })
          .backgroundColor($r('app.color.card'))
          .fontColor($r('app.color.text'))
          .layoutWeight(1)
          .onSubmit(() => this.add())
        Button($r('app.string.add'))
          .backgroundColor($r('app.color.accent'))
          .onClick(() => this.add())
      }
      .width('100%')

      List({ space: 8 }) {
        // The key holds all that can change: an item whose key stays the same is not built again.
        ForEach(this.items, (item: Item) => {
          ListItem() {
            this.row(item)
          }
        }, (item: Item) => JSON.stringify(item))
      }
      .width('100%')
      .layoutWeight(1)
    }
    .width('100%')
    .height('100%')
    .padding({ left: 16, right: 16, top: 28 })
    .backgroundColor($r('app.color.page'))
  }
}
