// The names in the platform's kits. Those that are not emulated are declared as `any`.
export const KIT_NAMES = {
  '@kit.AbilityKit': `ability Ability AbilityLifecycleCallback abilityManager
    AbilityStartFailureCode ActionExtensionAbility agentConstant AgentExtensionAbility agentManager
    AgentUIExtensionAbility appControl appDomainVerify ApplicationStateChangeCallback appManager
    appMemoryOptimizer appRecovery AppServiceExtensionAbility AtomicServiceOptions
    AutoFillExtensionAbility autoFillManager autoStartupManager bundle bundleMonitor
    bundleResourceManager BundleStatusCallback businessAbilityRouter CheckPackageHasInstalledOptions
    CheckPackageHasInstalledResponse ChildProcess ChildProcessArgs childProcessManager
    ChildProcessOptions cliManager CompletionHandler CompletionHandlerForAbilityStartCallback
    CompletionHandlerForAtomicService continuationManager continueManager dataUriUtils
    defaultAppManager dialogRequest dialogSession distributedBundle distributedBundleManager
    distributedMissionManager EmbeddableUIAbility EmbeddedUIExtensionAbility EnvironmentCallback
    ErrorCode errorManager ExtensionAbility FailureCode freeInstall functionManager hyperSnapManager
    innerBundleManager insightIntent InsightIntentContext insightIntentDriver InsightIntentEntity
    InsightIntentEntry InsightIntentEntryExecutor InsightIntentExecutor InsightIntentForm
    InsightIntentFunction InsightIntentFunctionMethod InsightIntentLink InsightIntentPage
    insightIntentProvider installer InteropAbilityLifecycleCallback kioskManager
    launcherBundleManager LinkParamCategory missionManager OpenLinkOptions overlay Package
    particleAbility PhotoEditorExtensionAbility pluginBundleManager privacyManager quickFixManager
    screenLockFileManager scriptManager sendableContextManager ServiceExtensionAbility
    ShareExtensionAbility shortcutManager skillManager StartOptions StartupConfig StartupConfigEntry
    StartupListener startupManager systemConfiguration UIExtensionAbility UIExtensionContentSession
    UIServiceExtensionAbility uriPermissionManager verticalPanelManager wantAgent WantAgent`,
  '@kit.ArkData': `cloudData cloudExtension ContentFormCard dataAbility dataShare
    DataShareExtensionAbility DataShareResultSet DataType FormType intelligence unifiedDataChannel
    uniformDataStruct uniformTypeDescriptor`,
  '@kit.ArkTS': `ArkTSUtils ArrayListComparatorFn convertxml Decimal DedicatedWorkerGlobalScope
    ErrorEvent Event EventListener EventTarget fastbuffer ListComparatorFn MessageEvent
    MessageEvents PostMessageOptions Priority process Retention RetentionPolicy stream
    ThreadWorkerGlobalScope ThreadWorkerPriority uri url WorkerEventListener WorkerEventTarget
    WorkerOptions xml`,
  '@kit.ArkUI': `borderRadiuses borderStyles BuilderNode ColorMetrics ComponentContent
    componentSnapshot componentUtils ConnectOptions curves dialog display dragController
    dragInteraction edgeColors edgeWidths floatingBall floatView font FrameNode imageGeneration
    inspector KeyboardAvoidMode LengthMetrics matrix4 MeasureText mediaquery NodeController
    performanceMonitor PersistenceV2 pluginComponentManager Position prompt promptAction
    PromptAction Router router screen screenshot Size typeNode uiAppearance uiExtension
    uiExtensionHost uiMaterial uiObserver UIUtils windowAnimationManager`,
  '@kit.BasicServicesKit': `appAccount Available Battery batteryInfo BatteryResponse batteryStats
    Brightness brightness BrightnessModeResponse BrightnessResponse cacheDownload charger
    commonEventManager configPolicy customConfig Device deviceAttest DeviceResponse
    distributedAccount DownloadRequestOptions DownloadResponse GetBrightnessModeOptions
    GetBrightnessOptions GetDeviceOptions GetStatusOptions intelligentScene intelligentVoice
    OnDownloadCompleteOptions OnDownloadCompleteResponse osAccount PanelInfo PanelType pasteboard
    power print PrintExtensionAbility request Request RequestData RequestFile runningLock scan
    screenLock SelectionExtensionAbility SelectionExtensionContext selectionManager serial
    serialManager SetBrightnessModeOptions SetBrightnessOptions SetKeepScreenOnOptions settings
    settingsLite StaticSubscriberExtensionAbility StaticSubscriberExtensionContext SuppressWarnings
    SuppressWarningsType systemCapability systemDateTime systemLoad systemParameter
    systemParameterEnhance systemTime systemTimer thermal update UploadRequestOptions UploadResponse
    usb usbManager wallpaper WallpaperExtensionAbility zlib`,
  '@kit.CoreFileKit': `backup BackupExtensionAbility BackupExtensionContext BundleVersion
    cloudDiskManager cloudSync cloudSyncManager ConflictFiles DfsListeners Environment fileAccess
    fileExtensionInfo FileFilter fileShare hash keyManager ListFileExtOptions Options picker
    ReaderIteratorResult recent securityLabel statfs storageStatistics TaskSignal trash
    userFileManager volumeManager Watcher WatchEvent WatchEventListener`,
  '@kit.DistributedServiceKit': `abilityConnectionManager conversation cooperate
    DistributedExtensionAbility DistributedExtensionContext hardwareManager linkEnhance
    proxyChannelManager`,
  '@kit.PerformanceAnalysisKit': `FaultLogExtensionAbility FaultLogExtensionContext hiAppEvent
    hichecker hidebug hiRetrieval hiSysEvent hiTraceChain hiTraceMeter jsLeakWatcher logLibrary`,
  '@kit.TestKit': `ComponentEventOptions ComponentEventType DisplayRotation InputTextMode KeyOptions
    MouseButton PenKey PenKeyOperation PenKeyOperationOptions PenMode PerfMeasureResult PerfMetric
    PerfTest PerfTestStrategy Point PointerMatrix Rect ResizeDirection TestRunner TouchOptions
    TouchPadSwipeOptions UiDirection UIElementInfo UIEventObserver UiWindow WindowChangeOptions
    WindowChangeType WindowFilter WindowMode`,
  '@kit.AssetStoreKit': `asset`,
  '@kit.CryptoArchitectureKit': `Cipher CipherAesOptions CipherResponse CipherRsaOptions
    cryptoFramework`,
  '@kit.ImageKit': `image sendableImage videoProcessingEngine`,
  '@kit.LocalizationKit': `fontManager i18n intl sendableResourceManager`,
  '@kit.NetworkKit': `connection eap ethernet http mdns netFirewall networkSecurity policy sharing
    socket statistics vpn vpnExtension VpnExtensionAbility VpnExtensionContext webSocket`,
  '@kit.NotificationKit': `ActionResult Notification notificationExtensionSubscription
    notificationManager notificationSubscribe NotificationSubscriberExtensionAbility
    NotificationSubscriberExtensionContext ShowNotificationOptions`,
  '@kit.UniversalKeystoreKit': `CryptoExtensionAbility huks HuksCryptoExtensionCertInfo
    HuksCryptoExtensionParam HuksCryptoExtensionParams HuksCryptoExtensionResult
    HuksCryptoExtensionResultCode huksExternalCrypto`,
  '@kit.BackgroundTasksKit': `backgroundLoader backgroundProcessManager backgroundTaskManager
    bundleState deviceStandby reminderAgent reminderAgentManager usageStatistics workScheduler
    WorkSchedulerExtensionAbility WorkSchedulerExtensionContext`,
  '@kit.ContactsKit': `contact`,
  '@kit.FormKit': `formAgent formBindingData FormEditExtensionAbility formError FormExtensionAbility
    formHost formInfo formObserver formProvider LiveFormExtensionAbility LiveFormInfo`,
  '@kit.LocationKit': `FenceExtensionAbility FenceExtensionContext Geolocation geolocation
    geoLocationManager GeolocationResponse GetLocationOption GetLocationTypeOption
    GetLocationTypeResponse SubscribeLocationOption`,
  '@kit.MediaKit': `media videoProcessing`,
  '@kit.MediaLibraryKit': `AlbumInfo AlbumPickerComponent AlbumPickerController AlbumPickerOptions
    AnimatorParams BadgeConfig BadgeType BaseItemInfo ClickResult ClickType
    CurrentAlbumDeletedCallback DataType DynamicRangeMode EmptyAreaClickCallback ErrorCallback
    ExceedMaxSelectedCallback ItemClickedNotifyCallback ItemDisplayRatio ItemInfo
    ItemsDeletedCallback ItemType MaxCountType MaxSelected MovingPhotoBadgeStateChangedCallback
    MovingPhotoView MovingPhotoViewAttribute MovingPhotoViewController photoAccessHelper
    PhotoBrowserChangeStartCallback PhotoBrowserInfo PhotoBrowserRange PhotoBrowserUIElement
    PhotoPickerComponent PhotoSource PickerColorMode PickerController PickerError PickerOptions
    PickerOrientation PinchGridSwitchedCallback PixelMapFormat PreselectedInfo
    RecentPhotoCheckInfoCallback RecentPhotoCheckResultCallback RecentPhotoClickCallback
    RecentPhotoComponent RecentPhotoInfo RecentPhotoOptions ReminderMode SaveMode
    ScrollStopAtEndCallback ScrollStopAtStartCallback SelectMode sendablePhotoAccessHelper
    SingleLineConfig UpdatablePickerConfigs VideoPlayerState videoPlayStateChangedCallback`,
  '@kit.SensorServiceKit': `AccelerometerResponse BarometerResponse CompassResponse
    DeviceOrientationResponse GetOnBodyStateOptions GyroscopeResponse HeartRateResponse
    LightResponse OnBodyStateResponse ProximityResponse Sensor sensor StepCounterResponse
    subscribeAccelerometerOptions SubscribeBarometerOptions SubscribeCompassOptions
    SubscribeDeviceOrientationOptions SubscribeGyroscopeOptions SubscribeHeartRateOptions
    SubscribeLightOptions SubscribeOnBodyStateOptions SubscribeProximityOptions
    SubscribeStepCounterOptions VibrateOptions Vibrator vibrator`,
};

/** The specifiers whose default export is one of those names. */
export const OTHER_SPELLINGS = {
  '@ohos.multimedia.image': ['@kit.ImageKit', 'image'],
};
