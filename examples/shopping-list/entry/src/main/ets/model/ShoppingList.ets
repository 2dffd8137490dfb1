import { common } from '@kit.AbilityKit';
import { distributedKVStore } from '@kit.ArkData';
import { BusinessError } from '@kit.BasicServicesKit';
import { Item, Status } from './Item';

const PREFIX = 'item:';
const NOT_FOUND = 15100004;

/** A list that all of a household's devices share. */
export class ShoppingList {
  private readonly store: distributedKVStore.SingleKVStore;

  private constructor(store: distributedKVStore.SingleKVStore) {
    this.store = store;
  }

  static async open(context: common.UIAbilityContext): Promise<ShoppingList> {
    const manager = distributedKVStore.createKVManager({
      context,
      bundleName: context.abilityInfo.bundleName,
    });
    const options: distributedKVStore.Options = {
      autoSync: true,
      kvStoreType: distributedKVStore.KVStoreType.SINGLE_VERSION,
      securityLevel: distributedKVStore.SecurityLevel.S1,
    };
    return new ShoppingList(
      await manager.getKVStore<distributedKVStore.SingleKVStore>('shopping', options),
    );
  }

  async add(name: string, quantity: number = 1): Promise<void> {
    const item = await this.find(name);
    const already = item?.status === Status.WANTED ? item.quantity : 0;
    await this.save({ name, quantity: already + quantity, status: Status.WANTED });
  }

  async markBought(name: string): Promise<void> {
    const item = await this.find(name);
    if (item === undefined) {
      throw new Error(`${name} is not on the list`);
    }
    item.status = Status.BOUGHT;
    await this.save(item);
  }

  async wanted(): Promise<Item[]> {
    const entries = await this.store.getEntries(PREFIX);
    return entries
      .map((entry) => JSON.parse(entry.value.value as string) as Item)
      .filter((item) => item.status === Status.WANTED);
  }

  private async find(name: string): Promise<Item | undefined> {
    try {
      return JSON.parse((await this.store.get(PREFIX + name)) as string) as Item;
    } catch (error) {
      if ((error as BusinessError).code === NOT_FOUND) {
        return undefined;
      }
      throw error as BusinessError;
    }
  }

  private save(item: Item): Promise<void> {
    return this.store.put(PREFIX + item.name, JSON.stringify(item));
  }
}
