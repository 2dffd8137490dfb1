// One shopping list for all devices: a SINGLE_VERSION store, kept in step by autoSync.
//   npx arkdata run examples/shared-list/Main.ets --device phone --device tablet
import { UIAbility } from '@kit.AbilityKit';
import { distributedKVStore } from '@kit.ArkData';
import { distributedDeviceManager } from '@kit.DistributedServiceKit';

export default class ShoppingAbility extends UIAbility {
  async onCreate(): Promise<void> {
    const bundleName = this.context.applicationInfo.name;
    const manager = distributedKVStore.createKVManager({ context: this.context, bundleName });
    const list = await manager.getKVStore<distributedKVStore.SingleKVStore>('shopping', {
      kvStoreType: distributedKVStore.KVStoreType.SINGLE_VERSION,
      securityLevel: distributedKVStore.SecurityLevel.S1,
      autoSync: true,
    });

    list.on('dataChange', distributedKVStore.SubscribeType.SUBSCRIBE_TYPE_ALL, async () => {
      const entries = await list.getEntries('item_');
      console.info(`List: ${entries.map((entry) => entry.value.value).join(', ')}`);
    });

    // A key per item, so that two devices adding at once do not overwrite each other.
    const name = distributedDeviceManager.createDeviceManager(bundleName).getLocalDeviceName();
    await list.put(`item_${name}_charger`, `charger for the ${name}`);
  }
}
