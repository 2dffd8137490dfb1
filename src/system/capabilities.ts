const EMULATED = new Set(
  [
    'Ability.AbilityBase',
    'Ability.AbilityRuntime.AbilityCore',
    'Ability.AbilityRuntime.Core',
    'Ability.AbilityRuntime.FAModel',
    'BundleManager.BundleFramework.Core',
    'BundleManager.Zlib',
    'Communication.NetManager.Core',
    'Communication.NetStack',
    'DistributedDataManager.DataObject.DistributedObject',
    'DistributedDataManager.DataShare.Core',
    'DistributedDataManager.KVStore.Core',
    'DistributedDataManager.KVStore.DistributedKVStore',
    'DistributedDataManager.Preferences.Core',
    'DistributedDataManager.RelationalStore.Core',
    'DistributedHardware.DeviceManager',
    'FileManagement.File.FileIO',
    'FileManagement.UserFileService',
    'HiviewDFX.HiLog',
    'Notification.Emitter',
    'Security.AccessToken',
    'Security.Asset',
    'Startup.SystemInfo',
    'Utils.Lang',
  ].map((name) => `SystemCapability.${name}`),
);

/** True for what is emulated, so that an app which asks first steers clear of the rest. */
export function canIUse(capability: string): boolean {
  return EMULATED.has(capability);
}
