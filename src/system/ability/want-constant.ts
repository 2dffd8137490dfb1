/** Keys of `want.parameters` that the system reads. */
export enum Params {
  CONTENT_TITLE_KEY = 'ohos.extra.param.key.contentTitle',
  SHARE_ABSTRACT_KEY = 'ohos.extra.param.key.shareAbstract',
  SHARE_URL_KEY = 'ohos.extra.param.key.shareUrl',
  SUPPORT_CONTINUE_PAGE_STACK_KEY = 'ohos.extra.param.key.supportContinuePageStack',
  SUPPORT_CONTINUE_SOURCE_EXIT_KEY = 'ohos.extra.param.key.supportContinueSourceExit',
  PARAMS_STREAM = 'ability.params.stream',
}

/** The bits of `want.flags`. They are passed on, and have no effect here. */
export enum Flags {
  FLAG_AUTH_READ_URI_PERMISSION = 0x1,
  FLAG_AUTH_WRITE_URI_PERMISSION = 0x2,
  FLAG_AUTH_PERSISTABLE_URI_PERMISSION = 0x40,
  FLAG_INSTALL_ON_DEMAND = 0x800,
  FLAG_ABILITY_ON_COLLABORATE = 0x2000,
  FLAG_START_WITHOUT_TIPS = 0x4000_0000,
}
