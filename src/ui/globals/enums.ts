import { type Enum, enumOf, tableOf } from '../../platform/enums.js';

/** The values are the engine's. They often differ from the order in the SDK's declarations. */
const TABLE = tableOf(`
  AISessionResultType: SUCCESS FAILURE RUNNING; AISessionType: TRANSLATOR=1 LANGUAGE_DETECTOR
  SUMMARIZER WRITER REWRITER PROMPT PROOFREADER; AccessibilityAction: UNDEFINED_ACTION
  ACCESSIBILITY_CLICK; AccessibilityActionInterceptResult: ACTION_INTERCEPT ACTION_CONTINUE
  ACTION_RISE; AccessibilityHoverType: HOVER_ENTER HOVER_MOVE HOVER_EXIT HOVER_CANCEL;
  AccessibilityRoleType: ACTION_SHEET ALERT_DIALOG INDEXER_COMPONENT BADGE_COMPONENT BLANK BUTTON
  BACK_BUTTON SHEET_DRAG_BAR CALENDAR_PICKER CALENDAR CANVAS CANVAS_GRADIENT CANVAS_PATTERN CHECKBOX
  CHECKBOX_GROUP CIRCLE COLUMN_SPLIT COLUMN CANVAS_RENDERING_CONTEXT_2D CHART COUNTER
  CONTAINER_MODAL DATA_PANEL DATE_PICKER DIALOG DIVIDER DRAG_BAR EFFECT_COMPONENT ELLIPSE FLEX
  FLOW_ITEM FORM_COMPONENT FORM_LINK GAUGE GRID GRID_COL GRID_CONTAINER GRID_ITEM GRID_ROW HYPERLINK
  IMAGE IMAGE_ANIMATOR IMAGE_BITMAP IMAGE_DATA IMAGE_SPAN LABEL LINE LIST LIST_ITEM LIST_ITEM_GROUP
  LOADING_PROGRESS MARQUEE MATRIX2D MENU MENU_ITEM MENU_ITEM_GROUP NAV_DESTINATION NAV_ROUTER
  NAVIGATION NAVIGATION_BAR NAVIGATION_MENU NAVIGATOR OFFSCREEN_CANVAS
  OFFSCREEN_CANVAS_RENDERING_CONTEXT2D OPTION PANEL PAPER_PAGE PATH PATH2D PATTERN_LOCK PICKER
  PICKER_VIEW PLUGIN_COMPONENT POLYGON POLYLINE POPUP PROGRESS QRCODE RADIO RATING RECT REFRESH
  RELATIVE_CONTAINER REMOTE_WINDOW RICH_EDITOR RICH_TEXT ROLE_PAGER ROW ROW_SPLIT SCROLL SCROLL_BAR
  SEARCH SEARCH_FIELD SELECT SHAPE SIDEBAR_CONTAINER SLIDER SPAN STACK STEPPER STEPPER_ITEM SWIPER
  SWIPER_INDICATOR SWITCH SYMBOL_GLYPH TAB_CONTENT TAB_BAR TABS TEXT TEXT_CLOCK TEXT_ENTRY
  TEXT_INPUT TEXT_PICKER TEXT_TIMER TEXT_AREA TEXT_FIELD TIME_PICKER TITLE_BAR TOGGLER
  UI_EXTENSION_COMPONENT VIDEO WATER_FLOW WEB XCOMPONENT ROLE_NONE; AccessibilitySamePageMode:
  SEMI_SILENT FULL_SILENT; AdaptiveColor: DEFAULT AVERAGE; Alignment: TopStart Top TopEnd Start
  Center End BottomStart Bottom BottomEnd; AnchoredColorMode: FOLLOW_SYSTEM FOLLOW_TARGET;
  AnimationMode: CONTENT_FIRST ACTION_FIRST NO_ANIMATION CONTENT_FIRST_WITH_JUMP
  ACTION_FIRST_WITH_JUMP; AnimationPropertyType: ROTATION TRANSLATION SCALE OPACITY;
  AnimationStatus: Initial Running Paused Stopped; AppRotation: ROTATION_0 ROTATION_90 ROTATION_180
  ROTATION_270; ArrowPointPosition: START=Start CENTER=Center END=End; ArrowPosition: END START;
  AudioSessionType: AMBIENT=3; AutoCapitalizationMode: NONE WORDS SENTENCES ALL_CHARACTERS;
  AvailableLayoutArea: SAFE_AREA; AvoidanceMode: COVER_TARGET AVOID_AROUND_TARGET; Axis: Vertical
  Horizontal; AxisAction: NONE BEGIN UPDATE END CANCEL; AxisModel: ABS_X ABS_Y ABS_Z ABS_RZ ABS_GAS
  ABS_BRAKE ABS_HAT0X ABS_HAT0Y ABS_RX ABS_RY ABS_THROTTLE ABS_RUDDER ABS_WHEEL ABS_HAT1X ABS_HAT1Y
  ABS_HAT2X ABS_HAT2Y ABS_HAT3X ABS_HAT3Y; AxisType: VERTICAL_AXIS HORIZONTAL_AXIS PINCH_AXIS;
  BadgePosition: RightTop Right Left; BarMode: Scrollable= Fixed=; BarPosition: Start End; BarState:
  Off Auto On; BarStyle: STANDARD STACK SAFE_AREA_PADDING; BarrierDirection: LEFT RIGHT TOP BOTTOM;
  BlankScreenDetectionMethod: DETECTION_CONTENTFUL_NODES_SEVENTEEN; BlendApplyType: FAST OFFSCREEN;
  BlendMode: NONE CLEAR SRC DST SRC_OVER DST_OVER SRC_IN DST_IN SRC_OUT DST_OUT SRC_ATOP DST_ATOP
  XOR PLUS MODULATE SCREEN OVERLAY DARKEN LIGHTEN COLOR_DODGE COLOR_BURN HARD_LIGHT SOFT_LIGHT
  DIFFERENCE EXCLUSION MULTIPLY HUE SATURATION COLOR LUMINOSITY; BlurOnKeyboardHideMode: SILENT
  BLUR; BlurStyle: NONE Thin Regular Thick BACKGROUND_THIN BACKGROUND_REGULAR BACKGROUND_THICK
  BACKGROUND_ULTRA_THICK COMPONENT_ULTRA_THIN COMPONENT_THIN COMPONENT_REGULAR COMPONENT_THICK
  COMPONENT_ULTRA_THICK; BlurStyleActivePolicy: FOLLOWS_WINDOW_ACTIVE_STATE ALWAYS_ACTIVE
  ALWAYS_INACTIVE; BorderStyle: Solid Dashed Dotted; BreakpointsReference: WindowSize ComponentSize;
  ButtonRole: NORMAL ERROR; ButtonStyleMode: NORMAL EMPHASIZED TEXTUAL; ButtonType: Normal Capsule
  Circle ROUNDED_RECTANGLE=8; CacheMode: Default None Online Only; CalendarAlign: START CENTER END;
  CameraCaptureState: NONE PAUSED ACTIVE; CancelButtonStyle: CONSTANT= INVISIBLE= INPUT=;
  ChainEdgeEffect: DEFAULT STRETCH; ChainStyle: SPREAD SPREAD_INSIDE PACKED; CheckBoxShape: CIRCLE
  ROUNDED_SQUARE; ClickEffectLevel: LIGHT MIDDLE HEAVY; Color: White=#ffffffff Black=#ff000000
  Blue=#ff0000ff Brown=#ffa52a2a Gray=#ff808080 Green=#ff008000 Grey=#ff808080 Orange=#ffffa500
  Pink=#ffffc0cb Red=#ffff0000 Yellow=#ffffff00 Transparent=#00000000; ColorMode: LIGHT DARK;
  ColorSpace: SRGB DISPLAY_P3; ColoringStrategy: INVERT=invert AVERAGE=average PRIMARY=primary;
  CompetitionStrategy: DEFAULT COMPETITION; ConsoleMessageSource: XML JAVASCRIPT NETWORK CONSOLE_API
  STORAGE RENDERING SECURITY OTHER DEPRECATION WORKER VIOLATION INTERVENTION RECOMMENDATION;
  ContentClipMode: CONTENT_ONLY BOUNDARY SAFE_AREA; ContentType: USER_NAME PASSWORD NEW_PASSWORD
  FULL_STREET_ADDRESS HOUSE_NUMBER DISTRICT_ADDRESS CITY_ADDRESS PROVINCE_ADDRESS COUNTRY_ADDRESS
  PERSON_FULL_NAME PERSON_LAST_NAME PERSON_FIRST_NAME PHONE_NUMBER PHONE_COUNTRY_CODE
  FULL_PHONE_NUMBER EMAIL_ADDRESS BANK_CARD_NUMBER ID_CARD_NUMBER NICKNAME=23
  DETAIL_INFO_WITHOUT_STREET FORMAT_ADDRESS PASSPORT_NUMBER VALIDITY ISSUE_AT ORGANIZATION TAX_ID
  ADDRESS_CITY_AND_STATE FLIGHT_NUMBER LICENSE_NUMBER LICENSE_FILE_NUMBER LICENSE_PLATE
  ENGINE_NUMBER LICENSE_CHASSIS_NUMBER; ContextMenuDataMediaType: NONE IMAGE VIDEO AUDIO CANVAS;
  ContextMenuEditStateFlags: NONE CAN_CUT CAN_COPY CAN_PASTE=4 CAN_SELECT_ALL=8;
  ContextMenuInputFieldType: None PlainText Password Number Telephone Other; ContextMenuMediaType:
  None Image; ContextMenuSourceType: None Mouse LongPress; ControlSize: SMALL NORMAL; CopyOptions:
  None InApp LocalDevice CROSS_DEVICE; CredentialType: CREDENTIAL_USER=2 CREDENTIAL_APP
  CREDENTIAL_UKEY; CrownAction: BEGIN UPDATE END; CrownSensitivity: LOW MEDIUM HIGH; Curve:
  Linear=linear Ease=ease EaseIn=ease-in EaseOut=ease-out EaseInOut=ease-in-out
  FastOutSlowIn=fast-out-slow-in LinearOutSlowIn=linear-out-slow-in
  FastOutLinearIn=fast-out-linear-in ExtremeDeceleration=extreme-deceleration Sharp=sharp
  Rhythm=rhythm Smooth=smooth Friction=friction; DataOperationType: ADD=add DELETE=delete
  EXCHANGE=exchange MOVE=move CHANGE=change RELOAD=reload; DataPanelType: Line Circle=4;
  DatePickerMode: DATE YEAR_AND_MONTH MONTH_AND_DAY; DatePickerType: Time Date;
  DetectedBlankScreenReason: NO_CONTENTFUL_NODES SUB_THRESHOLD_CONTENTFUL_NODES; DialogAlignment:
  Top Center Bottom Default TopStart TopEnd CenterStart CenterEnd BottomStart BottomEnd;
  DialogButtonDirection: AUTO HORIZONTAL VERTICAL; DialogButtonStyle: DEFAULT HIGHLIGHT;
  DialogDisplayMode: SCREEN_BASED WINDOW_BASED; DialogStatus: Accept Cancel Update; Direction: Ltr=
  Rtl= Auto=; DismissReason: PRESS_BACK TOUCH_OUTSIDE CLOSE_BUTTON SLIDE_DOWN SLIDE;
  DistributionType: UNIFORM GAUSSIAN; DisturbanceFieldShape: RECT CIRCLE ELLIPSE; DividerMode:
  FLOATING_ABOVE_MENU EMBEDDED_IN_MENU; DragBehavior: COPY MOVE; DragPreviewMode: AUTO=1
  DISABLE_SCALE ENABLE_DEFAULT_SHADOW ENABLE_DEFAULT_RADIUS ENABLE_DRAG_ITEM_GRAY_EFFECT
  ENABLE_MULTI_TILE_EFFECT ENABLE_TOUCH_POINT_CALCULATION_BASED_ON_FINAL_PREVIEW; DragResult:
  UNKNOWN=-1 DRAG_SUCCESSFUL DRAG_FAILED DRAG_CANCELED DROP_ENABLED DROP_DISABLED;
  DraggingSizeChangeEffect: DEFAULT SIZE_TRANSITION SIZE_CONTENT_TRANSITION; DynamicRangeMode: HIGH
  CONSTRAINT STANDARD; Edge: Top Center Bottom Baseline Start Middle End; EdgeEffect: Spring Fade
  None; EditMode: None Deletable Movable; EffectDirection: DOWN UP; EffectEdge: START=1 END;
  EffectFillStyle: CUMULATIVE ITERATIVE; EffectScope: LAYER WHOLE; EffectType: DEFAULT
  WINDOW_EFFECT; EllipsisMode: START CENTER END MULTILINE_START MULTILINE_CENTER;
  EmbeddedDpiFollowStrategy: FOLLOW_HOST_DPI FOLLOW_UI_EXTENSION_ABILITY_DPI; EmbeddedType:
  EMBEDDED_UI_EXTENSION; EmbeddedWindowModeFollowStrategy: FOLLOW_HOST_WINDOW_MODE
  FOLLOW_UI_EXTENSION_ABILITY_WINDOW_MODE; EnterKeyType: Go=2 Search Send Next Done PREVIOUS
  NEW_LINE; EventQueryType: ON_CLICK; FileSelectorMode: FileOpenMode FileOpenMultipleMode
  FileOpenFolderMode FileSaveMode; FillMode: None Forwards Backwards Both; FinishCallbackType:
  REMOVED LOGICALLY; FlexAlign: Start=1 Center End SpaceBetween=6 SpaceAround SpaceEvenly;
  FlexDirection: Row Column RowReverse ColumnReverse; FlexWrap: NoWrap Wrap WrapReverse;
  FlipDirection: DOWN UP; FocusDrawLevel: SELF TOP; FocusPriority: AUTO PRIOR=2000 PREVIOUS=3000;
  FocusWrapMode: DEFAULT WRAP_WITH_ARROW; FoldStatus: FOLD_STATUS_UNKNOWN FOLD_STATUS_EXPANDED
  FOLD_STATUS_FOLDED FOLD_STATUS_HALF_FOLDED; FontStyle: Normal Italic; FontWeight: Lighter=lighter
  Normal=normal Regular=regular Medium=medium Bold=bold Bolder=bolder; FormDimension:
  Dimension_1_2=1 Dimension_2_2 Dimension_2_4 Dimension_4_4 Dimension_2_1 DIMENSION_1_1
  DIMENSION_6_4; FormRenderingMode: FULL_COLOR SINGLE_COLOR; FormShape: RECT=1 CIRCLE; FunctionKey:
  ESC F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12 TAB DPAD_UP DPAD_DOWN DPAD_LEFT DPAD_RIGHT;
  GestureCollectIntervention: CONTINUE DISCARD_LOWER DISCARD_HIGHER DISCARD_SELF
  DISCARD_LOWER_PRIORITY_SIBLINGS; GestureFocusMode: DEFAULT GESTURE_TAP_AND_LONG_PRESS;
  GestureJudgeResult: CONTINUE REJECT; GestureMask: Normal IgnoreInternal; GestureMode: Sequence
  Parallel Exclusive; GesturePriority: NORMAL PRIORITY; GestureRecognizerState: READY DETECTING
  PENDING BLOCKED SUCCESSFUL FAILED; GestureShortcut: PRIMARY; GradientDirection: Left Top Right
  Bottom LeftTop LeftBottom RightTop RightBottom None; GridDirection: Row Column RowReverse
  ColumnReverse; GridItemAlignment: DEFAULT STRETCH; GridItemStyle: NONE PLAIN; GridRowDirection:
  Row RowReverse; HapticFeedbackMode: DISABLED ENABLED AUTO; HdrType: DEFAULT AIHDR;
  HeightBreakpoint: HEIGHT_SM HEIGHT_MD HEIGHT_LG; HitTestMode: Default Block Transparent None
  BLOCK_HIERARCHY BLOCK_DESCENDANTS; HitTestType: EditText Email HttpAnchor HttpAnchorImg Img Map
  Phone Unknown; HorizontalAlign: Start=1 Center End; HoverEffect: None Scale=2 Highlight Auto;
  HoverModeAreaType: TOP_SCREEN BOTTOM_SCREEN; IlluminatedType: NONE BORDER CONTENT BORDER_CONTENT
  BLOOM_BORDER BLOOM_BORDER_CONTENT; ImageAnalyzerType: SUBJECT TEXT OBJECT_LOOKUP; ImageContent:
  EMPTY; ImageFit: Fill Contain Cover Auto None=5 ScaleDown TOP_START TOP TOP_END START CENTER END
  BOTTOM_START BOTTOM BOTTOM_END MATRIX; ImageInterpolation: None Low Medium High; ImageRenderMode:
  Original Template; ImageRepeat: NoRepeat X Y XY; ImageRotateOrientation: AUTO UP RIGHT DOWN LEFT
  UP_MIRRORED RIGHT_MIRRORED DOWN_MIRRORED LEFT_MIRRORED; ImageSize: Contain Cover Auto FILL;
  ImageSpanAlignment: TOP=1 CENTER BOTTOM BASELINE FOLLOW_PARAGRAPH; IncrementalUpdatePolicy: NONE
  PARAGRAPH_CACHE; IndexerAlign: Left Right START END; InputEventInterceptAction: CONTINUE BLOCK;
  InputEventSubTypeMask: LEFT_MOUSE_DOWN=1 LEFT_MOUSE_UP RIGHT_MOUSE_DOWN=4 RIGHT_MOUSE_UP=8
  MIDDLE_MOUSE_DOWN=16 MIDDLE_MOUSE_UP=32 LEFT_MOUSE_DRAGGING=64 RIGHT_MOUSE_DRAGGING=128
  MIDDLE_MOUSE_DRAGGING=256 TOUCH_DOWN=512 TOUCH_UP=1024 KEY_DOWN=2048 KEY_UP=4096; InputType:
  Normal Number=2 PhoneNumber Email=5 Password=7 NUMBER_PASSWORD USER_NAME=10 NEW_PASSWORD
  NUMBER_DECIMAL URL ONE_TIME_CODE; InteractionHand: NONE LEFT RIGHT; ItemAlign: Auto Start Center
  End Stretch Baseline; ItemState: Normal Disabled Waiting Skip; KeyProcessingMode: FOCUS_NAVIGATION
  ANCESTOR_EVENT; KeySource: Unknown Keyboard=4 JOYSTICK; KeyType: Down Up CANCEL=3;
  KeyboardAppearance: NONE_IMMERSIVE IMMERSIVE LIGHT_IMMERSIVE DARK_IMMERSIVE; KeyboardAvoidMode:
  DEFAULT NONE; LaunchMode: STANDARD MOVE_TO_TOP_SINGLETON POP_TO_SINGLETON NEW_INSTANCE;
  LayoutDirection: RTL LTR Auto; LayoutMode: AUTO VERTICAL HORIZONTAL; LayoutSafeAreaEdge: TOP
  BOTTOM START END VERTICAL HORIZONTAL ALL; LayoutSafeAreaType: SYSTEM; LayoutStyle: ALWAYS_CENTER
  ALWAYS_AVERAGE_SPLIT SPACE_BETWEEN_OR_CENTER; LazyForEachCustomComponentFreezeMode: AUTO DISABLED
  ENABLED; LazyForEachMemOptStrategy: DEFAULT ENABLE_AUTO_CACHE_OPTIMIZATION;
  LazyForEachReleaseStrategy: BATCH PROGRESSIVE; LineBreakStrategy: GREEDY HIGH_QUALITY BALANCED;
  LineCapStyle: Butt Round Square; LineJoinStyle: Miter Round Bevel; ListItemAlign: Start Center
  End; ListItemGroupArea: NONE IN_LIST_ITEM_AREA IN_HEADER_AREA IN_FOOTER_AREA;
  ListItemGroupHeaderFooterStyle: NONE FLOATING; ListItemGroupStyle: NONE CARD; ListItemStyle: NONE
  CARD; ListItemSwipeActionDirection: START END; LoadingProgressStyle: Default=1 Circular Orbital;
  LocalizedAlignment: TOP_START=top_start TOP=top TOP_END=top_end START=start CENTER=center END=end
  BOTTOM_START=bottom_start BOTTOM=bottom BOTTOM_END=bottom_end; LocalizedBarrierDirection: START
  END TOP BOTTOM; MarqueeStartPolicy: DEFAULT ON_FOCUS; MarqueeState: START BOUNCE FINISH;
  MarqueeUpdatePolicy: DEFAULT PRESERVE_POSITION; MarqueeUpdateStrategy: DEFAULT=default
  PRESERVE_POSITION=preserve_position; MaxLinesMode: CLIP SCROLL; MenuAlignType: START CENTER END;
  MenuGridPosition: TOP BOTTOM; MenuKeyboardAvoidMode: NONE TRANSLATE_AND_RESIZE; MenuPolicy:
  DEFAULT HIDE SHOW; MenuPreviewMode: NONE IMAGE; MenuType: SELECTION_MENU PREVIEW_MENU;
  MessageLevel: Debug=1 Info Warn Error Log; MicrophoneCaptureState: NONE PAUSED ACTIVE; MixedMode:
  All Compatible None; ModalMode: AUTO NONE TARGET_WINDOW; ModalTransition: DEFAULT NONE ALPHA;
  ModelType: TEXTURE SURFACE; ModifierKey: CTRL SHIFT ALT; MouseAction: Press=1 Release Move Hover
  ENTER_WINDOW=4 LEAVE_WINDOW CANCEL=13; MouseButton: None Left Right Middle=4 Back=8 Forward=16;
  NativeEmbedParamStatus: ADD UPDATE DELETE; NativeEmbedStatus: CREATE UPDATE DESTROY ENTER_BFCACHE
  LEAVE_BFCACHE; NavBarPosition: Start End; NavDestinationActiveReason: TRANSITION CONTENT_COVER
  SHEET DIALOG OVERLAY APP_STATE; NavDestinationMode: STANDARD DIALOG; NavRouteMode:
  PUSH_WITH_RECREATE PUSH REPLACE; NavigationMode: Stack Split Auto AUTO_WITH_ASPECT_RATIO;
  NavigationOperation: PUSH=1 POP REPLACE; NavigationPolicy: NEW_POPUP NEW_WINDOW NEW_BACKGROUND_TAB
  NEW_FOREGROUND_TAB; NavigationSystemTransitionType: DEFAULT NONE TITLE CONTENT FADE EXPLODE
  SLIDE_RIGHT SLIDE_BOTTOM; NavigationTitleMode: Free Full Mini; NavigationType: Push=1 Replace
  Back; NestedScrollMode: SELF_ONLY SELF_FIRST PARENT_FIRST PARALLEL; ObscuredReasons: PLACEHOLDER;
  OperateIntention: TAP SLIDE_FORWARD BACK_PRESS; OptionWidthMode: FIT_CONTENT=fit_content
  FIT_TRIGGER=fit_trigger; OutlineStyle: SOLID DASHED DOTTED; OverScrollMode: NEVER ALWAYS;
  PageFlipMode: CONTINUOUS SINGLE; PanDirection: None Left Right Horizontal Up Down=8 Vertical=12
  All=15; PanelHeight: WRAP_CONTENT=wrapContent; PanelMode: Mini Half Full; PanelType: Minibar
  Foldable Temporary CUSTOM; ParticleEmitterShape: RECTANGLE CIRCLE ELLIPSE ANNULUS; ParticleType:
  POINT IMAGE; ParticleUpdater: NONE RANDOM CURVE; PasteButtonOnClickResult: SUCCESS
  TEMPORARY_AUTHORIZATION_FAILED; PasteDescription: PASTE; PasteIconStyle: LINES;
  PatternLockChallengeResult: CORRECT=1 WRONG; PdfLoadResult: LOAD_SUCCESS PARSE_ERROR_FILE
  PARSE_ERROR_FORMAT PARSE_ERROR_PASSWORD PARSE_ERROR_HANDLER; PickerIndicatorType: BACKGROUND
  DIVIDER; PinVerifyResult: PIN_VERIFICATION_SUCCESS PIN_VERIFICATION_FAILED; PixelRoundCalcPolicy:
  NO_FORCE_ROUND FORCE_CEIL FORCE_FLOOR; PixelRoundMode: PIXEL_ROUND_ON_LAYOUT_FINISH
  PIXEL_ROUND_AFTER_MEASURE; Placement: Left Right Top Bottom TopLeft TopRight BottomLeft
  BottomRight LeftTop LeftBottom RightTop RightBottom; PlayMode: Normal=normal Reverse=reverse
  Alternate=alternate AlternateReverse=alternate-reverse; PlaybackSpeed: Speed_Forward_0_75_X=0.75
  Speed_Forward_1_00_X=1.00 Speed_Forward_1_25_X=1.25 Speed_Forward_1_75_X=1.75
  Speed_Forward_2_00_X=2.00 SPEED_FORWARD_0_50_X=0.50 SPEED_FORWARD_1_50_X=1.50
  SPEED_FORWARD_3_00_X=3.00 SPEED_FORWARD_0_25_X=0.25 SPEED_FORWARD_0_125_X=0.125; PreDragStatus:
  ACTION_DETECTING_STATUS READY_TO_TRIGGER_DRAG_ACTION PREVIEW_LIFT_STARTED PREVIEW_LIFT_FINISHED
  PREVIEW_LANDING_STARTED PREVIEW_LANDING_FINISHED ACTION_CANCELED_BEFORE_DRAG
  PREPARING_FOR_DRAG_DETECTION; PresetFillType: BREAKPOINT_DEFAULT BREAKPOINT_SM1MD2LG3
  BREAKPOINT_SM2MD3LG5; PreviewScaleMode: AUTO CONSTANT MAINTAIN; ProgressStatus: LOADING=
  PROGRESSING=; ProgressStyle: Linear Ring Eclipse ScaleRing Capsule; ProgressType: Linear Ring
  Eclipse ScaleRing Capsule; ProtectedResourceType: MidiSysex=TYPE_MIDI_SYSEX
  VIDEO_CAPTURE=TYPE_VIDEO_CAPTURE AUDIO_CAPTURE=TYPE_AUDIO_CAPTURE SENSOR=TYPE_SENSOR;
  RadioIndicatorType: TICK DOT CUSTOM; RawInputEventType: TOUCH MOUSE; RefreshStatus: Inactive Drag
  OverDrag Refresh Done; RelateType: FILL FIT; RenderExitReason: ProcessAbnormalTermination
  ProcessWasKilled ProcessCrashed ProcessOom ProcessExitUnknown; RenderFit: CENTER TOP BOTTOM LEFT
  RIGHT TOP_LEFT TOP_RIGHT BOTTOM_LEFT BOTTOM_RIGHT RESIZE_FILL RESIZE_CONTAIN
  RESIZE_CONTAIN_TOP_LEFT RESIZE_CONTAIN_BOTTOM_RIGHT RESIZE_COVER RESIZE_COVER_TOP_LEFT
  RESIZE_COVER_BOTTOM_RIGHT; RenderMode: ASYNC_RENDER SYNC_RENDER; RenderProcessNotRespondingReason:
  INPUT_TIMEOUT NAVIGATION_COMMIT_TIMEOUT; RenderStrategy: FAST OFFSCREEN; RepeatMemOptStrategy:
  DEFAULT ENABLE_AUTO_CACHE_OPTIMIZATION; RepeatMode: Repeat= Stretch= Round= Space=;
  ReplaceEffectType: SEQUENTIAL CROSS_FADE SLASH_OVERLAY; ResponseRegionSupportedTool: ALL FINGER
  PEN MOUSE; ResponseType: RightClick LongPress; ReusableMemOptStrategy: DEFAULT
  ENABLE_AUTO_CACHE_OPTIMIZATION; RichEditorDeleteDirection: BACKWARD FORWARD;
  RichEditorResponseType: RIGHT_CLICK LONG_PRESS SELECT DEFAULT; RichEditorSpanType: TEXT IMAGE
  MIXED BUILDER DEFAULT; RouteType: None Push Pop; SafeAreaEdge: TOP BOTTOM START END; SafeAreaType:
  SYSTEM CUTOUT KEYBOARD; SaveButtonOnClickResult: SUCCESS TEMPORARY_AUTHORIZATION_FAILED
  CANCELED_BY_USER; SaveDescription: DOWNLOAD DOWNLOAD_FILE SAVE SAVE_IMAGE SAVE_FILE
  DOWNLOAD_AND_SHARE RECEIVE CONTINUE_TO_RECEIVE SAVE_TO_GALLERY EXPORT_TO_GALLERY
  QUICK_SAVE_TO_GALLERY RESAVE_TO_GALLERY SAVE_ALL; SaveIconStyle: FULL_FILLED LINES; ScrollAlign:
  START CENTER END AUTO; ScrollBarDirection: Vertical Horizontal; ScrollDirection: Vertical
  Horizontal Free None FREE; ScrollDirectionalLockType: ALL NESTED_SCROLL; ScrollEffectType:
  COMMON_BLUR GRADUAL_BLUR; ScrollSizeMode: FOLLOW_DETENT CONTINUOUS; ScrollSnapAlign: NONE START
  CENTER END; ScrollSnapAnimationSpeed: NORMAL SLOW; ScrollSource: DRAG FLING EDGE_EFFECT
  OTHER_USER_INPUT SCROLL_BAR SCROLL_BAR_FLING SCROLLER SCROLLER_ANIMATION; ScrollState: Idle Scroll
  Fling; ScrollbarLayoutPolicy: CONTENT SYSTEM; SearchType: NORMAL NUMBER=2 PHONE_NUMBER EMAIL=5
  NUMBER_DECIMAL=12 URL ONE_TIME_CODE; SecurityComponentLayoutDirection: HORIZONTAL VERTICAL;
  SecurityComponentRoleType: ROLE_NONE BUTTON; SeekMode: PreviousKeyframe NextKeyframe
  ClosestKeyframe Accurate; SelectStatus: All Part None; SelectedMode: INDICATOR BOARD; ShadowStyle:
  OUTER_DEFAULT_XS OUTER_DEFAULT_SM OUTER_DEFAULT_MD OUTER_DEFAULT_LG OUTER_FLOATING_SM
  OUTER_FLOATING_MD; ShadowType: COLOR BLUR; SharedTransitionEffectType: Static Exchange;
  SheetKeyboardAvoidMode: NONE TRANSLATE_AND_RESIZE RESIZE_ONLY TRANSLATE_AND_SCROLL POPUP_SHEET;
  SheetMode: OVERLAY EMBEDDED; SheetSize: MEDIUM= LARGE= FIT_CONTENT=; SheetType: BOTTOM CENTER
  POPUP SIDE CONTENT_COVER; SideBarContainerType: Embed Overlay AUTO DISPLACE; SideBarPosition:
  Start End; SizeType: Auto XS SM MD LG; SlideEffect: Left=1 Right Top Bottom START END;
  SliderBlockType: DEFAULT IMAGE SHAPE; SliderChangeMode: Begin Moving End Click; SliderInteraction:
  SLIDE_AND_CLICK SLIDE_ONLY SLIDE_AND_CLICK_UP; SliderStyle: OutSet InSet NONE; SmartGestureAction:
  NONE PAGE_FORWARD SCROLL_FORWARD SELECT CLICK BACK_PRESS; SourceTool: Unknown Finger Pen MOUSE=7
  TOUCHPAD=9 JOYSTICK; SourceType: Unknown Mouse TouchScreen KEY=4 JOYSTICK; SslError: Invalid
  HostMismatch DateInvalid Untrusted; Sticky: None Normal Opacity; StickyStyle: None Header Footer
  BOTH; StrokeJoinStyle: MITER_JOIN ROUND_JOIN BEVEL_JOIN; StyledStringKey: FONT DECORATION
  BASELINE_OFFSET LETTER_SPACING TEXT_SHADOW LINE_HEIGHT BACKGROUND_COLOR URL LINE_SPACING
  GESTURE=100 PARAGRAPH_STYLE=200 IMAGE=300 CUSTOM_SPAN=400 USER_DATA=500; SubMenuExpandingMode:
  SIDE_EXPAND EMBEDDED_EXPAND STACK_EXPAND; SuperscriptStyle: NORMAL SUPERSCRIPT SUBSCRIPT;
  SwipeActionState: COLLAPSED EXPANDED ACTIONING; SwipeDirection: None Horizontal Vertical All;
  SwipeEdgeEffect: Spring None; SwiperAnimationMode: NO_ANIMATION DEFAULT_ANIMATION FAST_ANIMATION;
  SwiperDisplayMode: Stretch AutoLinear STRETCH=0 AUTO_LINEAR; SwiperNestedScrollMode: SELF_ONLY
  SELF_FIRST; SymbolEffectStrategy: NONE SCALE HIERARCHICAL; SymbolRenderingStrategy: SINGLE
  MULTIPLE_COLOR MULTIPLE_OPACITY; SystemProperties: BREAK_POINT=system.arkui.breakpoint
  WINDOW_AVOID_AREA=system.window.avoidarea WINDOW_AVOID_AREA_PX=system.window.avoidarea.px
  WINDOW_SIZE=system.window.size WINDOW_SIZE_PX=system.window.size.px; TabsCacheMode:
  CACHE_BOTH_SIDE CACHE_LATEST_SWITCHED; TabsNestedScrollMode: SELF_ONLY SELF_FIRST; TextAlign:
  Start Center End JUSTIFY LEFT RIGHT; TextAreaType: NORMAL NUMBER=2 PHONE_NUMBER EMAIL=5
  NUMBER_DECIMAL=12 URL ONE_TIME_CODE; TextCase: Normal LowerCase UpperCase; TextContentAlign: TOP
  CENTER BOTTOM; TextContentStyle: DEFAULT=Default INLINE=Inline; TextDataDetectorType: PHONE_NUMBER
  URL EMAIL ADDRESS DATE_TIME; TextDecorationStyle: SOLID DOUBLE DOTTED DASHED WAVY;
  TextDecorationType: None Underline Overline LineThrough; TextDeleteDirection: BACKWARD FORWARD;
  TextDirection: LTR RTL DEFAULT AUTO; TextEncoding: TEXT_ENCODING_UTF8 TEXT_ENCODING_UTF16;
  TextHeightAdaptivePolicy: MAX_LINES_FIRST MIN_FONT_SIZE_FIRST LAYOUT_CONSTRAINT_FIRST;
  TextInputStyle: Default= Inline=; TextMenuShowMode: DEFAULT PREFER_WINDOW; TextOverflow: None Clip
  Ellipsis MARQUEE; TextResponseType: RIGHT_CLICK LONG_PRESS SELECT DEFAULT; TextSelectableMode:
  SELECTABLE_UNFOCUSABLE SELECTABLE_FOCUSABLE UNSELECTABLE; TextSpanType: TEXT IMAGE MIXED DEFAULT;
  TextVerticalAlign: BASELINE BOTTOM CENTER TOP; ThemeColorMode: SYSTEM LIGHT DARK; ThreatType:
  THREAT_ILLEGAL THREAT_FRAUD THREAT_RISK THREAT_WARNING THREAT_NONE THREAT_UNPROCESSED;
  TimePickerFormat: HOUR_MINUTE HOUR_MINUTE_SECOND; TipsAnchorType: TARGET CURSOR; TitleHeight:
  MainOnly= MainWithSub=; ToggleType: Checkbox Switch Button; ToolBarItemPlacement: TOP_BAR_LEADING
  TOP_BAR_TRAILING; ToolbarItemStatus: NORMAL DISABLED ACTIVE; TouchTestStrategy: DEFAULT
  FORWARD_COMPETITION FORWARD; TouchType: Down Up Move Cancel HOVER_ENTER=9 HOVER_MOVE HOVER_EXIT
  HOVER_CANCEL; TransitionEdge: TOP BOTTOM START END; TransitionHierarchyStrategy: NONE ADAPTIVE;
  TransitionType: All= Insert= Delete=; UIMaterialAnimationMode: IMMERSIVE NONE; UndoStyle:
  CLEAR_STYLE KEEP_STYLE; VerticalAlign: Top=1 Center Bottom; ViewportFit: AUTO CONTAINS COVER;
  Visibility: Visible Hidden None; VisibilityChangeReason: TRANSITION CONTENT_COVER APP_STATE;
  WaterFlowLayoutMode: ALWAYS_TOP_DOWN SLIDING_WINDOW; WebBypassVsyncCondition: NONE
  SCROLLBY_FROM_ZERO_OFFSET; WebCaptureMode: HOME_SCREEN; WebDarkMode: Off On Auto; WebElementType:
  IMAGE=1 LINK TEXT; WebKeyboardAppearanceMode: NONE_IMMERSIVE IMMERSIVE LIGHT_IMMERSIVE
  DARK_IMMERSIVE; WebKeyboardAvoidMode: RESIZE_VISUAL RESIZE_CONTENT OVERLAYS_CONTENT
  RETURN_TO_UICONTEXT; WebLayoutMode: NONE FIT_CONTENT; WebNavigationType: UNKNOWN
  MAIN_FRAME_NEW_ENTRY MAIN_FRAME_EXISTING_ENTRY NAVIGATION_TYPE_NEW_SUBFRAME=4
  NAVIGATION_TYPE_AUTO_SUBFRAME; WebResponseType: LONG_PRESS=1 RIGHT_CLICK; WebRotateEffect:
  TOPLEFT_EFFECT RESIZE_COVER_EFFECT; Week: Mon=1 Tue Wed=4 Thur=8 Fri=16 Sat=32 Sun=64;
  WidthBreakpoint: WIDTH_XS WIDTH_SM WIDTH_MD WIDTH_LG WIDTH_XL; WordBreak: NORMAL BREAK_ALL
  BREAK_WORD HYPHENATION; XComponentType: SURFACE COMPONENT TEXTURE NODE;`);

export const ENUM_NAMES: readonly string[] = [...TABLE.keys()];

const made = new Map<string, Enum>();

/** One of ArkUI's global enums. As in TypeScript, a number leads back to its member's name. */
export function arkUiEnum(name: string): Enum | undefined {
  if (!made.has(name) && TABLE.has(name)) {
    const members = enumOf(TABLE.get(name)!);
    const numbered = Object.entries(members).filter(([, value]) => typeof value === 'number');
    const names = Object.fromEntries(numbered.map(([member, value]) => [value, member]));
    made.set(name, Object.freeze({ ...members, ...names }));
  }
  return made.get(name);
}
