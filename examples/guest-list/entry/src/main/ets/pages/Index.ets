import { distributedKVStore } from '@kit.ArkData';
import { distributedDeviceManager } from '@kit.DistributedServiceKit';

const BUNDLE = 'com.example.guests';

@Entry
@Component
struct Index {
  @State guests: string[] = [];
  @State draft: string = '';
  private store?: distributedKVStore.SingleKVStore;
  private devices = distributedDeviceManager.createDeviceManager(BUNDLE);

  async aboutToAppear(): Promise<void> {
    const manager = distributedKVStore.createKVManager({ context: getContext(this), bundleName: BUNDLE });
    this.store = await manager.getKVStore<distributedKVStore.SingleKVStore>('party', {
      kvStoreType: distributedKVStore.KVStoreType.SINGLE_VERSION,
      securityLevel: distributedKVStore.SecurityLevel.S1,
    });
    this.store.on('dataChange', distributedKVStore.SubscribeType.SUBSCRIBE_TYPE_ALL, () => this.read());
    this.devices.on('deviceStateChange', () => this.sync());
    this.sync();
    await this.read();
  }

  async read(): Promise<void> {
    const entries = await this.store!.getEntries('guests');
    this.guests = entries.flatMap((entry) => JSON.parse(entry.value.value as string) as string[]);
  }

  async invite(name: string): Promise<void> {
    await this.store!.put('guests', JSON.stringify([...this.guests, name]));
    this.sync();
  }

  sync(): void {
    const ids = this.devices.getAvailableDeviceListSync().map((device) => device.networkId as string);
    if (ids.length > 0) {
      this.store!.sync(ids, distributedKVStore.SyncMode.PUSH_PULL);
    }
  }

  build() {
    Column({ space: 12 }) {
      Text('Guests').fontSize(28).fontWeight(FontWeight.Bold)
      Row({ space: 8 }) {
        TextInput({ placeholder: 'Name', text: $$this.draft }).layoutWeight(1)
        Button('Invite').enabled(this.draft !== '').onClick(() => {
          this.invite(this.draft);
          this.draft = '';
        })
      }
      ForEach(this.guests, (name: string) => {
        Text(name).fontSize(18)
      })
    }
    .alignItems(HorizontalAlign.Start)
    .width('100%')
    .padding(16)
  }
}
