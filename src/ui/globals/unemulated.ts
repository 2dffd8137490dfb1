/** ArkUI's other classes and functions. Each is a placeholder, which says so when it is called. */
export const UNEMULATED_GLOBALS =
  `AppearSymbolEffect BackgroundColorStyle BaseSpan BaselineOffsetStyle BounceSymbolEffect
  CalendarController CanvasGradient CanvasPath CanvasRenderer
  ChildrenMainSize ColorContent ColorFilter ColorMetricsLinearGradient ColorShaderStyle
  CommonTransition ConsoleMessage ContentTransition ContentTransitionEffect CustomEnv CustomSpan
  DecorationStyle DigitIndicator DisappearSymbolEffect DotIndicator DrawModifier
  DrawingRenderingContext DynamicNode GestureControl GestureStyle HierarchicalSymbolEffect
  ImageAnalyzerController ImageAttachment ImageData Indicator IndicatorComponentController
  LayoutPolicy LeadingMarginSpan LetterSpacingStyle LineHeightStyle LineSpacingStyle
  LinearGradient LinearGradientStyle ListItemSwipeActionManager Matrix2D MutableBuilder
  MutableStyledString NumericTextTransition OffscreenCanvas OffscreenCanvasRenderingContext2D
  ParagraphStyle ProgressMask PulseSymbolEffect RadialGradientStyle
  ReplaceSymbolEffect RichEditorBaseController
  RichEditorStyledStringController ScaleSymbolEffect SectionOptions ShaderStyle SpringProp
  StyledString SubscribedAbstractProperty SymbolEffect TabBarSymbol TextClockController
  TextMenuItemId TextShadowStyle TextStyle TransitionEffect UrlStyle
  UserDataSpan VideoController VideoControllerAsync WaterFlowSections XComponentController
  cursorControl mutableBuilder postCardAction setAppBgColor WebController Circle
  Ellipse Path Rect Env getInspectorByKey getInspectorTree getInspectorNodes getInspectorNodeById
  sendTouchEvent sendKeyEvent sendMouseEvent`.split(/\s+/);
