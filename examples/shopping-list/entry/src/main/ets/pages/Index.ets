import { Item } from '../model/Item';

// The emulator never loads a page: only a device can draw it.
@Entry
@Component
struct Index {
  @StorageLink('items') items: Item[] = [];

  build() {
    Column() {
      ForEach(this.items, (item: Item) => {
        Text(`${item.quantity} ${item.name}`)
      })
    }
  }
}
