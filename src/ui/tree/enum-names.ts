// An app sees an enum's values. A node shows their names, which are easier to read and to test for.
import { tableOf } from '../../platform/enums.js';
import { arkUiEnum } from '../globals/enums.js';

/**
 * Where each enum is taken: an attribute or a field, perhaps only in the component or the field
 * that is written before it. `#1` is an attribute's second argument.
 */
const PLACES = tableOf(`
  AdaptiveColor: adaptiveColor; Alignment: align backgroundImagePosition FolderStack.alignContent
  Stack.alignContent; AnchoredColorMode: bindPopup.colorMode bindMenu.colorMode
  bindContextMenu.colorMode bindContextMenuByResponseType.colorMode
  bindContextMenuWithResponse.colorMode bindContextMenuByIsShow.colorMode; AnimationMode:
  animationMode; AnimationStatus: ImageAnimator.state; ArrowPointPosition: arrowPointPosition;
  ArrowPosition: arrowPosition; AutoCapitalizationMode: autoCapitalizationMode; AvailableLayoutArea:
  availableLayoutArea; AvoidanceMode: avoidTarget avoidance; Axis: guideLine.direction
  Slider.direction chainMode listDirection; BadgePosition: Badge.position; BarPosition: barPosition;
  BarState: scrollBar ScrollBar.state barState; BarStyle: barStyle; BarrierDirection:
  barrier.direction; BlendApplyType: blendMode#1; BlendMode: blendMode; BlurStyle:
  popupBackgroundBlurStyle backgroundBlurStyle foregroundBlurStyle blurStyle menuBackgroundBlurStyle
  barBackgroundBlurStyle; BlurStyleActivePolicy: policy; BorderStyle: border.style style.top
  borderStyle.top style.right borderStyle.right style.bottom borderStyle.bottom style.left
  borderStyle.left borderStyle; BreakpointsReference: reference; ButtonRole: Button.role;
  ButtonStyleMode: buttonStyle; ButtonType: Button.type buttonType; CalendarAlign: edgeAlign;
  ChainStyle: chainMode#1; CheckBoxShape: Checkbox.shape checkboxShape; ClickEffectLevel:
  clickEffect.level; ColoringStrategy: color foregroundColor; ContentClipMode: clipContent;
  ContentType: contentType; ControlSize: controlSize; CopyOptions: copyOption copyOptions;
  CrownSensitivity: digitalCrownSensitivity; Curve: curve animationCurve; DataPanelType:
  DataPanel.type; DatePickerMode: DatePicker.mode; DialogAlignment: alignment; DividerMode:
  menuItemDivider.mode menuItemGroupDivider.mode dividerStyle.mode; DynamicRangeMode:
  dynamicRangeMode; EdgeEffect: edgeEffect effectMode; EditMode: editable; EffectType: useEffect#1;
  EllipsisMode: ellipsisMode; EnterKeyType: enterKeyType; FillMode: fillMode; FinishCallbackType:
  finishCallbackType; FlexAlign: justifyContent Flex.alignContent; FlexDirection: Flex.direction
  WaterFlow.layoutDirection; FlexWrap: wrap; FocusPriority: focusScopePriority#1; FocusWrapMode:
  focusWrapMode; FontStyle: selectedFont.style popupFont.style popupItemFont.style font.style
  contentFont.style labelFont.style placeholderFont.style textFont.style selectedOptionFont.style
  optionFont.style fontStyle; FontWeight: weight fontWeight symbolFontWeight; FunctionKey:
  keyboardShortcut; GestureMask: gesture#1 priorityGesture#1 parallelGesture#1; GestureShortcut:
  smartGestureShortcut.action; GradientDirection: source.direction linearGradientBlur.direction
  linearGradient.direction outlineLinearGradient.direction borderLinearGradient.direction
  valueColors.direction colors.direction color.direction blockColor.direction trackColor.direction
  selectedColor.direction; GridDirection: Grid.layoutDirection; GridItemAlignment: Grid.alignItems;
  GridItemStyle: GridItem.style; GridRowDirection: GridRow.direction; HapticFeedbackMode:
  hapticFeedbackMode; HdrType: hdrBrightness#1; HitTestMode: hitTestBehavior; HorizontalAlign:
  Column.alignItems left.align right.align middle.align start.align end.align; HoverEffect:
  hoverEffect; HoverModeAreaType: hoverModeArea; ImageAnalyzerType: Canvas.types
  imageAIOptions.types Image.types analyzerConfig.types; ImageContent: Image.content; ImageFit:
  objectFit; ImageInterpolation: interpolation; ImageRenderMode: renderMode; ImageRepeat:
  backgroundImage#1 backgroundImage.repeat objectRepeat; ImageRotateOrientation: orientation;
  ImageSize: backgroundImageSize; ImageSpanAlignment: verticalAlign; IncrementalUpdatePolicy:
  incrementalUpdatePolicy; IndexerAlign: alignStyle; InputType: TextInput.type; ItemAlign:
  Flex.alignItems GridRow.alignItems alignSelf; ItemState: StepperItem.status; KeyboardAppearance:
  keyboardAppearance; KeyboardAvoidMode: bindPopup.keyboardAvoidMode; LayoutSafeAreaEdge:
  ignoreLayoutSafeArea#1 ignoresLayoutSafeAreaEdges; LayoutSafeAreaType: ignoreLayoutSafeArea;
  LayoutStyle: nonScrollableLayoutStyle; LineBreakStrategy: lineBreakStrategy; LineCapStyle:
  strokeLineCap lineCap; LineJoinStyle: strokeLineJoin; ListItemAlign: alignListItem;
  ListItemGroupHeaderFooterStyle: headerStyle footerStyle; ListItemGroupStyle: ListItemGroup.style;
  ListItemStyle: ListItem.style; LocalizedAlignment: layoutGravity; LocalizedBarrierDirection:
  localizedDirection; MarqueeStartPolicy: marqueeStartPolicy; MarqueeUpdatePolicy:
  marqueeUpdatePolicy; MarqueeUpdateStrategy: marqueeUpdateStrategy; MaxLinesMode: overflowMode;
  MenuAlignType: menuAlign; MenuGridPosition: gridStyle.position; MenuKeyboardAvoidMode:
  bindMenu.keyboardAvoidMode bindContextMenu.keyboardAvoidMode
  bindContextMenuByResponseType.keyboardAvoidMode bindContextMenuWithResponse.keyboardAvoidMode
  bindContextMenuByIsShow.keyboardAvoidMode Select.keyboardAvoidMode; MenuPreviewMode: preview;
  MenuType: menuType; ModalMode: modalMode; ModalTransition: bindContentCover#2 modalTransition;
  ModifierKey: keyboardShortcut#1; NavBarPosition: navBarPosition; NavDestinationMode:
  NavDestination.mode; NavRouteMode: NavRouter.mode; NavigationMode: Navigation.mode;
  NavigationSystemTransitionType: systemTransition; NavigationTitleMode: titleMode; NavigationType:
  Navigator.type; NestedScrollMode: scrollForward scrollBackward; ObscuredReasons: obscured;
  OptionWidthMode: optionWidth; OutlineStyle: outline.style outlineStyle.top outlineStyle.right
  outlineStyle.bottom outlineStyle.left outlineStyle; PageFlipMode: pageFlipMode; PanelHeight:
  customHeight; PanelMode: Panel.mode; PanelType: Panel.type; PasteDescription: PasteButton.text;
  PasteIconStyle: PasteButton.icon; PickerIndicatorType: selectionIndicator.type;
  PixelRoundCalcPolicy: pixelRound.top pixelRound.bottom pixelRound.start pixelRound.end; Placement:
  bindPopup.placement bindMenu.placement bindContextMenu.placement
  bindContextMenuByResponseType.placement bindContextMenuWithResponse.placement
  bindContextMenuByIsShow.placement bindSheet.placement; PlayMode: playMode; PlaybackSpeed:
  currentProgressRate; PresetFillType: fillType; PreviewScaleMode: previewScaleMode; ProgressStyle:
  Progress.style; ProgressType: Progress.type; RadioIndicatorType: indicatorType; RenderFit:
  renderFit; RenderStrategy: borderRadius#1 radiusRenderStrategy; ResponseRegionSupportedTool: tool;
  ResponseType: bindContextMenu#1 bindContextMenuByResponseType#1 RichEditor.bindSelectionMenu#2;
  RichEditorSpanType: RichEditor.bindSelectionMenu; SafeAreaEdge: expandSafeArea#1; SafeAreaType:
  expandSafeArea; SaveDescription: SaveButton.text; SaveIconStyle: SaveButton.icon;
  ScrollBarDirection: ScrollBar.direction; ScrollDirection: scrollable; ScrollEffectType:
  scrollEffectType; ScrollSizeMode: scrollSizeMode; ScrollSnapAlign: scrollSnapAlign snapAlign;
  ScrollSnapAnimationSpeed: scrollSnapAnimationSpeed; SearchType: Search.type;
  SecurityComponentLayoutDirection: layoutDirection; ShadowStyle: shadow; ShadowType: shadow.type
  textShadow.type symbolShadow.type; SharedTransitionEffectType: sharedTransition.type;
  SheetKeyboardAvoidMode: bindSheet.keyboardAvoidMode; SheetMode: bindSheet.mode; SheetType:
  preferType; SideBarContainerType: SideBarContainer.content; SideBarPosition: sideBarPosition;
  SizeType: sizeType; SliderBlockType: blockStyle.type; SliderInteraction: sliderInteractionMode;
  SliderStyle: Slider.style; Sticky: ListItem.sticky; StickyStyle: LazyGridLayout.sticky
  List.sticky; StrokeJoinStyle: strokeJoinStyle; SubMenuExpandingMode: subMenuExpandingMode;
  SwipeEdgeEffect: swipeAction.edgeEffect; SwiperDisplayMode: displayMode; SwiperNestedScrollMode:
  Swiper.nestedScroll; SymbolEffectStrategy: effectStrategy; SymbolRenderingStrategy:
  symbolRenderingStrategy renderingStrategy; TabsCacheMode: cachedMaxCount#1; TabsNestedScrollMode:
  Tabs.nestedScroll; TextAlign: textAlign; TextAreaType: TextArea.type; TextCase: textCase;
  TextContentAlign: textContentAlign; TextContentStyle: TextArea.style; TextDataDetectorType:
  dataDetectorConfig.types; TextDecorationStyle: decoration.style; TextDecorationType:
  decoration.type; TextDirection: textDirection; TextHeightAdaptivePolicy: heightAdaptivePolicy;
  TextOverflow: overflow textOverflow; TextResponseType: Text.bindSelectionMenu#2;
  TextSelectableMode: textSelectable; TextSpanType: Text.bindSelectionMenu; TextVerticalAlign:
  textVerticalAlign; ThemeColorMode: backgroundBlurStyle.colorMode foregroundBlurStyle.colorMode
  backgroundBlurStyleOptions.colorMode menuBackgroundBlurStyleOptions.colorMode
  barBackgroundBlurStyle.colorMode; TimePickerFormat: TimePicker.format; TipsAnchorType:
  showAtAnchor; ToggleType: Toggle.type; ToolBarItemPlacement: ToolBarItem.placement;
  ToolbarItemStatus: toolbarConfiguration.status; UndoStyle: undoStyle; VerticalAlign:
  Row.alignItems top.align bottom.align center.align; Visibility: visibility; WaterFlowLayoutMode:
  layoutMode; WordBreak: wordBreak; XComponentType: XComponent.type;`);

type Names = ReadonlyMap<unknown, string>;

function namesOf(type: string): Names {
  const members = Object.entries(arkUiEnum(type)!).filter(([name]) => !/^\d/.test(name));
  return new Map(members.reverse().map(([name, value]) => [value, name]));
}

const typesByField = new Map<string, Map<string, string>>();
for (const [type, places] of PLACES) {
  for (const [, holder = '', field] of places.matchAll(/(?:(\w+)\.)?([\w#]+)/g)) {
    typesByField.set(
      field!,
      (typesByField.get(field!) ?? new Map<string, string>()).set(holder, type),
    );
  }
}

const namesByType = new Map<string, Names>();
const COLORS = namesOf('Color');

/** The name of `value` if it is a member of the enum that this field takes, or a `Color`. */
export function named(value: unknown, holder: string, field: string): unknown {
  const types = typesByField.get(field);
  const type = types && (types.get(holder) ?? types.get(''));
  if (type && !namesByType.has(type)) namesByType.set(type, namesOf(type));
  return (type && namesByType.get(type)!.get(value)) ?? COLORS.get(value) ?? value;
}
