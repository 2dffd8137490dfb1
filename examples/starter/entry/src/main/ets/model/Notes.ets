import { common } from '@kit.AbilityKit';
import { distributedKVStore } from '@kit.ArkData';
import { util } from '@kit.ArkTS';
import { distributedDeviceManager } from '@kit.DistributedServiceKit';

const PREFIX = 'note:';

/** Notes that all of a user's devices share. */
export class Notes {
  private readonly store: distributedKVStore.SingleKVStore;
  private readonly devices: distributedDeviceManager.DeviceManager;

  private constructor(store: distributedKVStore.SingleKVStore, bundleName: string) {
    this.store = store;
    this.devices = distributedDeviceManager.createDeviceManager(bundleName);
    this.devices.on('deviceStateChange', () => this.sync());
  }

  static async open(context: common.UIAbilityContext): Promise<Notes> {
    const bundleName = context.abilityInfo.bundleName;
    const manager = distributedKVStore.createKVManager({ context, bundleName });
    const store = await manager.getKVStore<distributedKVStore.SingleKVStore>('notes', {
      kvStoreType: distributedKVStore.KVStoreType.SINGLE_VERSION,
      securityLevel: distributedKVStore.SecurityLevel.S1,
    });
    return new Notes(store, bundleName);
  }

  async add(text: string): Promise<void> {
    // The time keeps notes in order, and the random part keeps two devices from choosing one key.
    await this.store.put(`${PREFIX}${Date.now()}:${util.generateRandomUUID()}`, text);
    this.sync();
  }

  async all(): Promise<string[]> {
    const entries = await this.store.getEntries(PREFIX);
    return entries.map((entry) => entry.value.value as string);
  }

  /** `listener` hears of notes from this device and from the others. */
  onChange(listener: () => void): void {
    this.store.on('dataChange', distributedKVStore.SubscribeType.SUBSCRIBE_TYPE_ALL, listener);
  }

  /** Exchanges notes with every device within reach on which the app has run. */
  sync(): void {
    const ids = this.devices
      .getAvailableDeviceListSync()
      .map((device) => device.networkId as string);
    if (ids.length > 0) {
      this.store.sync(ids, distributedKVStore.SyncMode.PUSH_PULL);
    }
  }
}
