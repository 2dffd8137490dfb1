/** Why an ability was started. */
export enum LaunchReason {
  UNKNOWN = 0,
  START_ABILITY = 1,
  CALL = 2,
  CONTINUATION = 3,
  APP_RECOVERY = 4,
  SHARE = 5,
  AUTO_STARTUP = 8,
  INSIGHT_INTENT = 9,
  PREPARE_CONTINUATION = 10,
  PRELOAD = 11,
}

/** How the previous run ended. */
export enum LastExitReason {
  UNKNOWN = 0,
  ABILITY_NOT_RESPONDING = 1,
  NORMAL = 2,
  CPP_CRASH = 3,
  JS_ERROR = 4,
  APP_FREEZE = 5,
  PERFORMANCE_CONTROL = 6,
  RESOURCE_CONTROL = 7,
  UPGRADE = 8,
  USER_REQUEST = 9,
  SIGNAL = 10,
}

/** An ability's answer to moving to another device. */
export enum OnContinueResult {
  AGREE = 0,
  REJECT = 1,
  MISMATCH = 2,
}

/** How short of memory the device is. */
export enum MemoryLevel {
  MEMORY_LEVEL_MODERATE = 0,
  MEMORY_LEVEL_LOW = 1,
  MEMORY_LEVEL_CRITICAL = 2,
  MEMORY_LEVEL_UI_HIDDEN = 3,
  MEMORY_LEVEL_BACKGROUND_MODERATE = 4,
  MEMORY_LEVEL_BACKGROUND_LOW = 5,
  MEMORY_LEVEL_BACKGROUND_CRITICAL = 6,
}

/** An ability's answer to saving its state. */
export enum OnSaveResult {
  ALL_AGREE = 0,
  CONTINUATION_REJECT = 1,
  CONTINUATION_MISMATCH = 2,
  RECOVERY_AGREE = 3,
  RECOVERY_REJECT = 4,
  ALL_REJECT = 5,
}

/** What state is saved for. */
export enum StateType {
  CONTINUATION = 0,
  APP_RECOVERY = 1,
}

/** Whether an ability may move to another device. */
export enum ContinueState {
  ACTIVE = 0,
  INACTIVE = 1,
}

/** The second argument of `onCreate`. */
export interface LaunchParam {
  launchReason: LaunchReason;
  lastExitReason: LastExitReason;
  lastExitMessage: string;
}
