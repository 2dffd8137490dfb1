// Any value can be imported from these, as `any`.
declare module '@kit.*';
declare module '@ohos.*';
declare module '@system.*';
declare module '@hms.*';
declare module '@arkts.*';
declare module '*.so';
declare module '*.ets';

// A name exported from a module that does not exist is `any` as a value, as a type and as a
// namespace, so `http.HttpResponse` is accepted too. No declaration can say that outright.

declare module '@kit.AbilityKit' {
  // prettier-ignore
  export {
    ability, Ability, AbilityLifecycleCallback, abilityManager, AbilityStartFailureCode,
    ActionExtensionAbility, agentConstant, AgentExtensionAbility, agentManager,
    AgentUIExtensionAbility, appControl, appDomainVerify,
    ApplicationStateChangeCallback, appManager, appMemoryOptimizer, appRecovery,
    AppServiceExtensionAbility, AtomicServiceOptions, AutoFillExtensionAbility, autoFillManager,
    autoStartupManager, bundle, bundleMonitor, bundleResourceManager, BundleStatusCallback,
    businessAbilityRouter, CheckPackageHasInstalledOptions,
    CheckPackageHasInstalledResponse, ChildProcess, ChildProcessArgs, childProcessManager,
    ChildProcessOptions, cliManager, CompletionHandler, CompletionHandlerForAbilityStartCallback,
    CompletionHandlerForAtomicService, continuationManager, continueManager,
    dataUriUtils, defaultAppManager, dialogRequest, dialogSession, distributedBundle,
    distributedBundleManager, distributedMissionManager, EmbeddableUIAbility,
    EmbeddedUIExtensionAbility, EnvironmentCallback, ErrorCode, errorManager, ExtensionAbility,
    FailureCode, freeInstall, functionManager, hyperSnapManager, innerBundleManager, insightIntent,
    InsightIntentContext, insightIntentDriver, InsightIntentEntity, InsightIntentEntry,
    InsightIntentEntryExecutor, InsightIntentExecutor, InsightIntentForm, InsightIntentFunction,
    InsightIntentFunctionMethod, InsightIntentLink, InsightIntentPage, insightIntentProvider,
    installer, InteropAbilityLifecycleCallback, kioskManager, launcherBundleManager,
    LinkParamCategory, missionManager,
    OpenLinkOptions, overlay, Package, particleAbility, PhotoEditorExtensionAbility,
    pluginBundleManager, privacyManager, quickFixManager, screenLockFileManager, scriptManager,
    sendableContextManager, ServiceExtensionAbility, ShareExtensionAbility, shortcutManager,
    skillManager, StartOptions, StartupConfig, StartupConfigEntry, StartupListener, startupManager,
    systemConfiguration, UIExtensionAbility, UIExtensionContentSession,
    UIServiceExtensionAbility, uriPermissionManager, verticalPanelManager, wantAgent, WantAgent,
    // @ts-expect-error -- see the top of the file
  } from 'arkdata-emulator:not-emulated';
}

declare module '@kit.ArkData' {
  // prettier-ignore
  export {
    cloudData, cloudExtension, ContentFormCard, dataAbility, dataShare,
    DataShareExtensionAbility, DataShareResultSet, DataType, FormType,
    intelligence, unifiedDataChannel,
    uniformDataStruct, uniformTypeDescriptor,
    // @ts-expect-error -- see the top of the file
  } from 'arkdata-emulator:not-emulated';
}

declare module '@kit.ArkTS' {
  // prettier-ignore
  export {
    ArkTSUtils, ArrayListComparatorFn, convertxml, Decimal, DedicatedWorkerGlobalScope,
    ErrorEvent, Event, EventListener, EventTarget, fastbuffer, ListComparatorFn, MessageEvent,
    MessageEvents, PostMessageOptions, Priority, process, Retention, RetentionPolicy, stream,
    ThreadWorkerGlobalScope, ThreadWorkerPriority, uri, url, WorkerEventListener,
    WorkerEventTarget, WorkerOptions, xml,
    // @ts-expect-error -- see the top of the file
  } from 'arkdata-emulator:not-emulated';
}

declare module '@kit.ArkUI' {
  // prettier-ignore
  export {
    borderRadiuses, borderStyles, BuilderNode, ColorMetrics, ComponentContent, componentSnapshot,
    componentUtils, ConnectOptions, curves, dialog, display, dragController, dragInteraction,
    edgeColors, edgeWidths, floatingBall, floatView, font, FrameNode, imageGeneration, inspector,
    KeyboardAvoidMode, LengthMetrics, matrix4, MeasureText, mediaquery, NodeController,
    performanceMonitor, PersistenceV2, pluginComponentManager, Position, prompt, promptAction,
    PromptAction, Router, router, screen, screenshot, Size, typeNode, uiAppearance, uiExtension,
    uiExtensionHost, uiMaterial, uiObserver, UIUtils, windowAnimationManager,
    // @ts-expect-error -- see the top of the file
  } from 'arkdata-emulator:not-emulated';
}

declare module '@kit.BasicServicesKit' {
  // prettier-ignore
  export {
    appAccount, Available, Battery, batteryInfo, BatteryResponse, batteryStats, Brightness,
    brightness, BrightnessModeResponse, BrightnessResponse, cacheDownload, charger,
    commonEventManager, configPolicy, customConfig, Device, deviceAttest, DeviceResponse,
    distributedAccount, DownloadRequestOptions, DownloadResponse, GetBrightnessModeOptions,
    GetBrightnessOptions, GetDeviceOptions, GetStatusOptions, intelligentScene, intelligentVoice,
    OnDownloadCompleteOptions, OnDownloadCompleteResponse, osAccount, PanelInfo, PanelType,
    pasteboard, power, print, PrintExtensionAbility, request, Request, RequestData, RequestFile,
    runningLock, scan, screenLock, SelectionExtensionAbility, SelectionExtensionContext,
    selectionManager, serial, serialManager, SetBrightnessModeOptions, SetBrightnessOptions,
    SetKeepScreenOnOptions, settings, settingsLite, StaticSubscriberExtensionAbility,
    StaticSubscriberExtensionContext, SuppressWarnings, SuppressWarningsType, systemCapability,
    systemDateTime, systemLoad, systemParameter, systemParameterEnhance, systemTime, systemTimer,
    thermal, update, UploadRequestOptions, UploadResponse, usb, usbManager, wallpaper,
    WallpaperExtensionAbility, zlib,
    // @ts-expect-error -- see the top of the file
  } from 'arkdata-emulator:not-emulated';
}

declare module '@kit.CoreFileKit' {
  // prettier-ignore
  export {
    backup, BackupExtensionAbility, BackupExtensionContext, BundleVersion, cloudDiskManager,
    cloudSync, cloudSyncManager, ConflictFiles, DfsListeners, Environment, fileAccess,
    fileExtensionInfo, FileFilter, fileShare, hash, keyManager, ListFileExtOptions,
    Options, picker, ReaderIteratorResult, recent, securityLabel, statfs, storageStatistics,
    TaskSignal, trash, userFileManager, volumeManager, Watcher, WatchEvent, WatchEventListener,
    // @ts-expect-error -- see the top of the file
  } from 'arkdata-emulator:not-emulated';
}

declare module '@kit.DistributedServiceKit' {
  // prettier-ignore
  export {
    abilityConnectionManager, conversation, cooperate, DistributedExtensionAbility,
    DistributedExtensionContext, hardwareManager, linkEnhance, proxyChannelManager,
    // @ts-expect-error -- see the top of the file
  } from 'arkdata-emulator:not-emulated';
}

declare module '@kit.PerformanceAnalysisKit' {
  // prettier-ignore
  export {
    FaultLogExtensionAbility, FaultLogExtensionContext, hiAppEvent, hichecker, hidebug, hiRetrieval,
    hiSysEvent, hiTraceChain, hiTraceMeter, jsLeakWatcher, logLibrary,
    // @ts-expect-error -- see the top of the file
  } from 'arkdata-emulator:not-emulated';
}

declare module '@kit.TestKit' {
  // prettier-ignore
  export {
    ComponentEventOptions, ComponentEventType, DisplayRotation,
    InputTextMode, KeyOptions, MouseButton, PenKey, PenKeyOperation,
    PenKeyOperationOptions, PenMode, PerfMeasureResult, PerfMetric, PerfTest, PerfTestStrategy,
    Point, PointerMatrix, Rect, ResizeDirection, TestRunner, TouchOptions, TouchPadSwipeOptions,
    UiDirection, UIElementInfo, UIEventObserver, UiWindow,
    WindowChangeOptions, WindowChangeType, WindowFilter, WindowMode,
    // @ts-expect-error -- see the top of the file
  } from 'arkdata-emulator:not-emulated';
}

declare module '@kit.AssetStoreKit' {
  // prettier-ignore
  export {
    asset,
    // @ts-expect-error -- see the top of the file
  } from 'arkdata-emulator:not-emulated';
}

declare module '@kit.CryptoArchitectureKit' {
  // prettier-ignore
  export {
    Cipher, CipherAesOptions, CipherResponse, CipherRsaOptions, cryptoFramework,
    // @ts-expect-error -- see the top of the file
  } from 'arkdata-emulator:not-emulated';
}

declare module '@kit.ImageKit' {
  // prettier-ignore
  export {
    image, sendableImage, videoProcessingEngine,
    // @ts-expect-error -- see the top of the file
  } from 'arkdata-emulator:not-emulated';
}

declare module '@kit.LocalizationKit' {
  // prettier-ignore
  export {
    fontManager, i18n, intl, sendableResourceManager,
    // @ts-expect-error -- see the top of the file
  } from 'arkdata-emulator:not-emulated';
}

declare module '@kit.NetworkKit' {
  // prettier-ignore
  export {
    connection, eap, ethernet, http, mdns, netFirewall, networkSecurity, policy, sharing, socket,
    statistics, vpn, vpnExtension, VpnExtensionAbility, VpnExtensionContext, webSocket,
    // @ts-expect-error -- see the top of the file
  } from 'arkdata-emulator:not-emulated';
}

declare module '@kit.NotificationKit' {
  // prettier-ignore
  export {
    ActionResult, Notification, notificationExtensionSubscription, notificationManager,
    notificationSubscribe, NotificationSubscriberExtensionAbility,
    NotificationSubscriberExtensionContext, ShowNotificationOptions,
    // @ts-expect-error -- see the top of the file
  } from 'arkdata-emulator:not-emulated';
}

declare module '@kit.UniversalKeystoreKit' {
  // prettier-ignore
  export {
    CryptoExtensionAbility, huks, HuksCryptoExtensionCertInfo, HuksCryptoExtensionParam,
    HuksCryptoExtensionParams, HuksCryptoExtensionResult, HuksCryptoExtensionResultCode,
    huksExternalCrypto,
    // @ts-expect-error -- see the top of the file
  } from 'arkdata-emulator:not-emulated';
}

declare module '@kit.BackgroundTasksKit' {
  // prettier-ignore
  export {
    backgroundLoader, backgroundProcessManager, backgroundTaskManager, bundleState, deviceStandby,
    reminderAgent, reminderAgentManager, usageStatistics, workScheduler,
    WorkSchedulerExtensionAbility, WorkSchedulerExtensionContext,
    // @ts-expect-error -- see the top of the file
  } from 'arkdata-emulator:not-emulated';
}

declare module '@kit.ContactsKit' {
  // prettier-ignore
  export {
    contact,
    // @ts-expect-error -- see the top of the file
  } from 'arkdata-emulator:not-emulated';
}

declare module '@kit.FormKit' {
  // prettier-ignore
  export {
    formAgent, formBindingData, FormEditExtensionAbility, formError, FormExtensionAbility, formHost,
    formInfo, formObserver, formProvider, LiveFormExtensionAbility, LiveFormInfo,
    // @ts-expect-error -- see the top of the file
  } from 'arkdata-emulator:not-emulated';
}

declare module '@kit.LocationKit' {
  // prettier-ignore
  export {
    FenceExtensionAbility, FenceExtensionContext, Geolocation, geolocation, geoLocationManager,
    GeolocationResponse, GetLocationOption, GetLocationTypeOption, GetLocationTypeResponse,
    SubscribeLocationOption,
    // @ts-expect-error -- see the top of the file
  } from 'arkdata-emulator:not-emulated';
}

declare module '@kit.MediaKit' {
  // prettier-ignore
  export {
    media, videoProcessing,
    // @ts-expect-error -- see the top of the file
  } from 'arkdata-emulator:not-emulated';
}

declare module '@kit.MediaLibraryKit' {
  // prettier-ignore
  export {
    AlbumInfo, AlbumPickerComponent, AlbumPickerController, AlbumPickerOptions, AnimatorParams,
    BadgeConfig, BadgeType, BaseItemInfo, ClickResult, ClickType, CurrentAlbumDeletedCallback,
    DataType, DynamicRangeMode, EmptyAreaClickCallback, ErrorCallback, ExceedMaxSelectedCallback,
    ItemClickedNotifyCallback, ItemDisplayRatio, ItemInfo, ItemsDeletedCallback, ItemType,
    MaxCountType, MaxSelected, MovingPhotoBadgeStateChangedCallback, MovingPhotoView,
    MovingPhotoViewAttribute, MovingPhotoViewController, photoAccessHelper,
    PhotoBrowserChangeStartCallback, PhotoBrowserInfo, PhotoBrowserRange, PhotoBrowserUIElement,
    PhotoPickerComponent, PhotoSource, PickerColorMode, PickerController, PickerError,
    PickerOptions, PickerOrientation, PinchGridSwitchedCallback, PixelMapFormat, PreselectedInfo,
    RecentPhotoCheckInfoCallback, RecentPhotoCheckResultCallback, RecentPhotoClickCallback,
    RecentPhotoComponent, RecentPhotoInfo, RecentPhotoOptions, ReminderMode, SaveMode,
    ScrollStopAtEndCallback, ScrollStopAtStartCallback, SelectMode, sendablePhotoAccessHelper,
    SingleLineConfig, UpdatablePickerConfigs, VideoPlayerState, videoPlayStateChangedCallback,
    // @ts-expect-error -- see the top of the file
  } from 'arkdata-emulator:not-emulated';
}

declare module '@kit.SensorServiceKit' {
  // prettier-ignore
  export {
    AccelerometerResponse, BarometerResponse, CompassResponse, DeviceOrientationResponse,
    GetOnBodyStateOptions, GyroscopeResponse, HeartRateResponse, LightResponse, OnBodyStateResponse,
    ProximityResponse, Sensor, sensor, StepCounterResponse, subscribeAccelerometerOptions,
    SubscribeBarometerOptions, SubscribeCompassOptions, SubscribeDeviceOrientationOptions,
    SubscribeGyroscopeOptions, SubscribeHeartRateOptions, SubscribeLightOptions,
    SubscribeOnBodyStateOptions, SubscribeProximityOptions, SubscribeStepCounterOptions,
    VibrateOptions, Vibrator, vibrator,
    // @ts-expect-error -- see the top of the file
  } from 'arkdata-emulator:not-emulated';
}

// The older spellings, whose default export is the namespace.
declare module '@ohos.multimedia.image' {
  export { image as default } from '@kit.ImageKit';
}
declare module '@ohos.net.connection' {
  export { connection as default } from '@kit.NetworkKit';
}
declare module '@ohos.net.http' {
  export { http as default } from '@kit.NetworkKit';
}
declare module '@ohos.router' {
  export { router as default } from '@kit.ArkUI';
}
declare module '@ohos.security.cryptoFramework' {
  export { cryptoFramework as default } from '@kit.CryptoArchitectureKit';
}
