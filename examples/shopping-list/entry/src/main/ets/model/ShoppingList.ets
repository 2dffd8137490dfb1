import { common } from '@kit.AbilityKit';
import { distributedKVStore } from '@kit.ArkData';
import { util } from '@kit.ArkTS';
import { distributedDeviceManager } from '@kit.DistributedServiceKit';
import { Amount, Item, Status } from './Item';

// A sync replaces a value whole. So each addition has a key of its own, and the tick has another.
const AMOUNT = 'amount:';
const STATUS = 'status:';

function textEntry(key: string, value: string): distributedKVStore.Entry {
  return { key, value: { type: distributedKVStore.ValueType.STRING, value } };
}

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
    const isBought = (await this.find(name))?.status === Status.BOUGHT;
    const usedUp = isBought ? await this.amountKeys(name) : [];
    const amount: Amount = { name, quantity };
    await this.store.putBatch([
      textEntry(AMOUNT + util.generateRandomUUID(), JSON.stringify(amount)),
      textEntry(STATUS + name, Status.WANTED),
    ]);
    if (usedUp.length > 0) {
      await this.store.deleteBatch(usedUp);
    }
    this.sync();
  }

  async mark(name: string, status: Status): Promise<void> {
    if ((await this.find(name)) === undefined) {
      throw new Error(`${name} is not on the list`);
    }
    await this.store.put(STATUS + name, status);
    this.sync();
  }

  markBought(name: string): Promise<void> {
    return this.mark(name, Status.BOUGHT);
  }

  async all(): Promise<Item[]> {
    const items = new Map<string, Item>();
    for (const entry of await this.store.getEntries(AMOUNT)) {
      const amount = JSON.parse(entry.value.value as string) as Amount;
      const quantity = (items.get(amount.name)?.quantity ?? 0) + amount.quantity;
      items.set(amount.name, { name: amount.name, quantity, status: Status.WANTED });
    }
    for (const entry of await this.store.getEntries(STATUS)) {
      const item = items.get(entry.key.slice(STATUS.length));
      if (item !== undefined) {
        item.status = entry.value.value as Status;
      }
    }
    return Array.from(items.values()).sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  async wanted(): Promise<Item[]> {
    return (await this.all()).filter((item) => item.status === Status.WANTED);
  }

  async remove(name: string): Promise<void> {
    await this.store.deleteBatch([STATUS + name, ...(await this.amountKeys(name))]);
    this.sync();
  }

  private async find(name: string): Promise<Item | undefined> {
    return (await this.all()).find((item) => item.name === name);
  }

  private async amountKeys(name: string): Promise<string[]> {
    return (await this.store.getEntries(AMOUNT))
      .filter((entry) => (JSON.parse(entry.value.value as string) as Amount).name === name)
      .map((entry) => entry.key);
  }

  // A real device runs autoSync only during a cross-device call, so the app asks for each sync.
  private sync(): void {
    const peers = this.devices.getAvailableDeviceListSync().map((peer) => peer.networkId as string);
    if (peers.length > 0) {
      this.store.sync(peers, distributedKVStore.SyncMode.PUSH_PULL);
    }
  }
}
