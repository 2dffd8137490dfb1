import { common } from '@kit.AbilityKit';
import { distributedKVStore } from '@kit.ArkData';
import { BusinessError } from '@kit.BasicServicesKit';
import { distributedDeviceManager } from '@kit.DistributedServiceKit';
import { Item, Status } from './Item';

const PREFIX = 'item:';
const NOT_FOUND = 15100004;

/** A list that all of a household's devices share. */
export class ShoppingList {
  private readonly store: distributedKVStore.SingleKVStore;
  private readonly devices: distributedDeviceManager.DeviceManager;

  private constructor(store: distributedKVStore.SingleKVStore, bundleName: string) {
    this.store = store;
    this.devices = distributedDeviceManager.createDeviceManager(bundleName);
    this.devices.on('deviceStateChange', () => this.sync());
    this.sync();
  }

  static async open(context: common.UIAbilityContext): Promise<ShoppingList> {
    const bundleName = context.abilityInfo.bundleName;
    const manager = distributedKVStore.createKVManager({ context, bundleName });
    const options: distributedKVStore.Options = {
      kvStoreType: distributedKVStore.KVStoreType.SINGLE_VERSION,
      securityLevel: distributedKVStore.SecurityLevel.S1,
    };
    const store = await manager.getKVStore<distributedKVStore.SingleKVStore>('shopping', options);
    return new ShoppingList(store, bundleName);
  }

  /** Calls `listener` after each change, whichever device made it. */
  onChange(listener: () => void): void {
    this.store.on('dataChange', distributedKVStore.SubscribeType.SUBSCRIBE_TYPE_ALL, listener);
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

  async all(): Promise<Item[]> {
    const entries = await this.store.getEntries(PREFIX);
    return entries.map((entry) => JSON.parse(entry.value.value as string) as Item);
  }

  async wanted(): Promise<Item[]> {
    return (await this.all()).filter((item) => item.status === Status.WANTED);
  }

  async remove(name: string): Promise<void> {
    await this.store.delete(PREFIX + name);
    this.sync();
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

  private async save(item: Item): Promise<void> {
    await this.store.put(PREFIX + item.name, JSON.stringify(item));
    this.sync();
  }

  // A real device runs autoSync only during a cross-device call, so the app asks for each sync.
  private sync(): void {
    const peers = this.devices.getAvailableDeviceListSync().map((peer) => peer.networkId as string);
    if (peers.length > 0) {
      this.store.sync(peers, distributedKVStore.SyncMode.PUSH_PULL);
    }
  }
}
