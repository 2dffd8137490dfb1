import { namedEnum, numberedEnum } from '../../platform/enums.js';

const NAMED = `AISessionResultType AISessionType AccessibilityAction AccessibilityActionInterceptResult
  AccessibilityHoverType AccessibilityRoleType AccessibilitySamePageMode AdaptiveColor Alignment
  AnchoredColorMode AnimationMode AnimationPropertyType AnimationStatus AppRotation
  ArrowPointPosition ArrowPosition AudioSessionType AutoCapitalizationMode AvailableLayoutArea
  AvoidanceMode Axis AxisAction AxisModel AxisType BadgePosition BarMode BarPosition BarState
  BarStyle BarrierDirection BlankScreenDetectionMethod BlendApplyType BlendMode
  BlurOnKeyboardHideMode BlurStyle BlurStyleActivePolicy BorderStyle BreakpointsReference
  ButtonRole ButtonStyleMode ButtonType CacheMode CalendarAlign CameraCaptureState
  CancelButtonStyle ChainEdgeEffect ChainStyle CheckBoxShape ClickEffectLevel Color ColorSpace
  ColoringStrategy CompetitionStrategy ConsoleMessageSource ContentClipMode ContentType
  ContextMenuDataMediaType ContextMenuEditStateFlags ContextMenuInputFieldType
  ContextMenuMediaType ContextMenuSourceType ControlSize CopyOptions CredentialType CrownAction
  CrownSensitivity Curve DataOperationType DataPanelType DatePickerMode DepthSpaceType
  DetectedBlankScreenReason DialogAlignment DialogButtonDirection DialogButtonStyle
  DialogDisplayMode Direction DistortionMode DistributionType DisturbanceFieldShape DividerMode
  DpiFollowStrategy DragAnimationType DragBehavior DragPreviewMode DragResult
  DraggingSizeChangeEffect DynamicRangeMode Edge EdgeEffect EdgeLightMode EdgeLightPosition
  EditMode EffectDirection EffectEdge EffectFillStyle EffectLayer EffectScope EffectType
  EllipsisMode EmbeddedDpiFollowStrategy EmbeddedType EmbeddedWindowModeFollowStrategy
  EnterKeyType EventQueryType FileSelectorMode FillMode FinishCallbackType FlexAlign FlexDirection
  FlexWrap FlipDirection FocusDrawLevel FocusPriority FocusWrapMode FoldStatus FontStyle
  FontWeight FormDimension FormRenderingMode FormShape FunctionKey GestureCollectIntervention
  GestureFocusMode GestureJudgeResult GestureMask GestureMode GesturePriority
  GestureRecognizerState GestureShortcut GradientDirection GridDirection GridItemAlignment
  GridItemStyle GridRowDirection HapticFeedbackMode HdrType HitTestMode HitTestType
  HorizontalAlign HoverEffect HoverModeAreaType IlluminatedType ImageAnalyzerType ImageContent
  ImageFit ImageInterpolation ImageRenderMode ImageRepeat ImageRotateOrientation ImageSize
  ImageSpanAlignment IncrementalUpdatePolicy IndexerAlign InputEventInterceptAction
  InputEventSubTypeMask InputType InteractionHand ItemAlign ItemState KeyProcessingMode KeySource
  KeyboardAppearance KeyboardAvoidMode KeyboardFluidLightMode KeyboardGradientMode LaunchMode
  LayoutMode LayoutSafeAreaEdge LayoutSafeAreaType LayoutStyle
  LazyForEachCustomComponentFreezeMode LazyForEachMemOptStrategy LazyForEachReleaseStrategy
  LineBreakStrategy LineCapStyle LineJoinStyle ListItemAlign ListItemGroupArea
  ListItemGroupHeaderFooterStyle ListItemGroupStyle ListItemStyle ListItemSwipeActionDirection
  LoadingProgressStyle LocalizedAlignment LocalizedBarrierDirection MarqueeStartPolicy
  MarqueeState MarqueeUpdatePolicy MarqueeUpdateStrategy MaxLinesMode MenuAlignType
  MenuGridPosition MenuKeyboardAvoidMode MenuPolicy MenuPreviewMode MenuType MessageLevel
  MicrophoneCaptureState MixedMode ModalMode ModalTransition ModelType ModifierKey MouseAction
  MouseButton NativeEmbedStatus NavBarPosition NavDestinationActiveReason NavDestinationMode
  NavRouteMode NavigationMode NavigationOperation NavigationPolicy NavigationSystemTransitionType
  NavigationTitleMode NavigationType NestedScrollMode ObscuredReasons OperateIntention
  OptionWidthMode OutlineStyle OverScrollMode PageFlipMode PanDirection PanelHeight PanelMode
  PanelType ParticleEmitterShape ParticleType ParticleUpdater PasteButtonOnClickResult
  PasteDescription PasteIconStyle PatternLockChallengeResult PdfLoadResult PickerIndicatorType
  PinVerifyResult PixelRoundCalcPolicy PixelRoundMode Placement PlayMode PlaybackSpeed
  PreDragStatus PresetFillType PreviewScaleMode ProgressStatus ProgressStyle ProgressType
  ProtectedResourceType RadioIndicatorType RawInputEventType RelateType RenderExitReason RenderFit
  RenderMode RenderProcessNotRespondingReason RenderStrategy RepeatMemOptStrategy RepeatMode
  ReplaceEffectType ResponseRegionSupportedTool ResponseType ReusableMemOptStrategy
  RichEditorDeleteDirection RichEditorResponseType RichEditorSpanType RouteType SafeAreaEdge
  SafeAreaType SaveButtonOnClickResult SaveDescription SaveIconStyle ScrollAlign
  ScrollBarDirection ScrollDirection ScrollDirectionalLockType ScrollEffectType ScrollSizeMode
  ScrollSnapAlign ScrollSnapAnimationSpeed ScrollSource ScrollbarLayoutPolicy SearchType
  SecurityComponentLayoutDirection SecurityComponentRoleType SecurityDpiFollowStrategy SeekMode
  SelectedMode ShadowStyle ShadowType SharedTransitionEffectType SheetKeyboardAvoidMode SheetMode
  SheetSize SheetType SideBarContainerType SideBarPosition SizeType SlideEffect SliderBlockType
  SliderInteraction SliderStyle SmartGestureAction SourceTool SpatialPositionMode SslError Sticky
  StickyStyle StrokeJoinStyle StyledStringKey SubMenuExpandingMode SuperscriptStyle
  SwipeActionState SwipeDirection SwipeEdgeEffect SwiperAnimationMode SwiperDisplayMode
  SwiperNestedScrollMode SymbolEffectStrategy SymbolRenderingStrategy SystemProperties
  TabsCacheMode TabsNestedScrollMode TextAlign TextAreaType TextCase TextChangeReason
  TextContentAlign TextContentStyle TextDataDetectorType TextDecorationStyle TextDecorationType
  TextDeleteDirection TextDirection TextEncoding TextHeightAdaptivePolicy TextInputStyle
  TextMenuShowMode TextOverflow TextResponseType TextSelectableMode TextSpanType TextVerticalAlign
  ThemeColorMode ThreatType TimePickerFormat TipsAnchorType TitleHeight ToggleType
  ToolBarItemPlacement ToolbarItemStatus TouchTestStrategy TransitionEdge
  TransitionHierarchyStrategy TransitionType UIMaterialAnimationMode UndoStyle UnionMode
  VerticalAlign ViewportFit Visibility VisibilityChangeReason WaterFlowLayoutMode
  WebBypassVsyncCondition WebCaptureMode WebDarkMode WebElementType WebKeyboardAppearanceMode
  WebKeyboardAvoidMode WebLayoutMode WebNavigationType WebResponseType WebRotateEffect Week
  WindowModeFollowStrategy WordBreak XComponentType`;

/** Events carry these to the app, which may compare them with numbers. Members count from 0. */
const NUMBERED = {
  TouchType: 'Down Up Move Cancel',
  SliderChangeMode: 'Begin Moving End Click',
  SelectStatus: 'All Part None',
  RefreshStatus: 'Inactive Drag OverDrag Refresh Done',
  ScrollState: 'Idle Scroll Fling',
  DismissReason: 'PRESS_BACK TOUCH_OUTSIDE CLOSE_BUTTON SLIDE_DOWN SLIDE',
  WidthBreakpoint: 'WIDTH_XS WIDTH_SM WIDTH_MD WIDTH_LG WIDTH_XL',
  HeightBreakpoint: 'HEIGHT_SM HEIGHT_MD HEIGHT_LG',
  ColorMode: 'LIGHT DARK',
  LayoutDirection: 'LTR RTL Auto',
  KeyType: 'Down Up',
  SourceType: 'Unknown Mouse TouchScreen',
};

/** ArkUI's enums, by name. */
export function arkUiEnums(): Map<string, object> {
  const named = namedEnum();
  return new Map([
    ...NAMED.split(/\s+/).map((name) => [name, named] as const),
    ...Object.entries(NUMBERED).map(([name, members]) => [name, numberedEnum(members)] as const),
  ]);
}
