// Each device publishes its own status under the same key: a DEVICE_COLLABORATION store, synced
// by hand as it must be on a current device.
//   npx arkdata run examples/device-feed/Main.ets --device phone --device watch --behaviour device
import { UIAbility } from '@kit.AbilityKit';
import { distributedKVStore } from '@kit.ArkData';
import { distributedDeviceManager } from '@kit.DistributedServiceKit';

export default class FeedAbility extends UIAbility {
  async onCreate(): Promise<void> {
    const bundleName = this.context.applicationInfo.name;
    const devices = distributedDeviceManager.createDeviceManager(bundleName);
    const manager = distributedKVStore.createKVManager({ context: this.context, bundleName });
    const feed = await manager.getKVStore<distributedKVStore.DeviceKVStore>('feed', {
      kvStoreType: distributedKVStore.KVStoreType.DEVICE_COLLABORATION,
      securityLevel: distributedKVStore.SecurityLevel.S1,
    });

    feed.on(
      'dataChange',
      distributedKVStore.SubscribeType.SUBSCRIBE_TYPE_REMOTE,
      async (change) => {
        const theirs = await feed.get(change.deviceId, 'status');
        console.info(`${devices.getDeviceName(change.deviceId)} says: ${theirs}`);
      },
    );
    await feed.put('status', `hello from the ${devices.getLocalDeviceName()}`);

    // A peer that has not opened the store yet refuses, and fetches our row in its own sync.
    const peers = devices.getAvailableDeviceListSync().map((peer) => peer.networkId as string);
    if (peers.length > 0) feed.sync(peers, distributedKVStore.SyncMode.PUSH_PULL);
  }
}
