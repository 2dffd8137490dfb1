// How each of ArkUI's containers lays out its children. Their fixed looks are in styles/.
import {
  alignment,
  amount,
  colour,
  type Fields,
  fieldsOf,
  first,
  length,
  lookUp,
  place,
  type Style,
} from './css-values.js';

/** Children go in a line, on top of each other, in cells, where their rules say, or in running text. */
export type Flow = 'row' | 'column' | 'stack' | 'grid' | 'relative' | 'text';

export interface Container {
  readonly flow: Flow;
  /** Where it takes all the room there is, unless it has a size. */
  readonly greedy?: 'x' | 'y' | 'xy';
  /** Where its children have no limit. */
  readonly scrolls?: 'x' | 'y';
  /** Whether it has a size that its children cannot change, with no attribute. */
  readonly isSized?: boolean;
  readonly style?: Style;
}

const COLUMN: Container = { flow: 'column' };
const ROW: Container = { flow: 'row' };
const PAGE: Container = { flow: 'column', greedy: 'xy' };
const TEXT: Container = { flow: 'text' };
const WIDE: Container = { flow: 'row', greedy: 'x' };
const KIT_ROW: Container = { ...WIDE, style: { gap: '8px', minHeight: '56px' } };
const SEGMENTS: Container = { ...WIDE, style: { gap: '2px' } };
const KIT_DIALOG: Container = { flow: 'grid', greedy: 'x' };

const CONTAINERS: Record<string, Container | ((attributes: Fields) => Container)> = {
  Screen: { flow: 'stack', isSized: true },
  Column: COLUMN,
  Row: ROW,
  Flex: ({ direction, wrap, alignContent, space }) => ({
    flow: /Column/.test(String(direction)) ? 'column' : 'row',
    greedy: /Column/.test(String(direction)) ? 'y' : 'x',
    style: {
      flexDirection: lookUp(
        { RowReverse: 'row-reverse', ColumnReverse: 'column-reverse' },
        direction,
      ),
      flexWrap: lookUp({ Wrap: 'wrap', WrapReverse: 'wrap-reverse' }, wrap),
      alignContent: alignment(alignContent),
      columnGap: length(fieldsOf(space).main),
      rowGap: length(fieldsOf(space).cross),
    },
  }),
  Stack: stack,
  Badge: stack,
  ListItem: stack,
  GridItem: (attributes) => {
    const span = (name: string): string =>
      `span ${(amount(attributes[`${name}End`]) ?? 0) - (amount(attributes[`${name}Start`]) ?? 0) + 1}`;
    return { flow: 'stack', style: { gridColumn: span('column'), gridRow: span('row') } };
  },
  FlowItem: stack,
  RelativeContainer: { flow: 'relative', greedy: 'xy' },
  Scroll: ({ scrollable, align }) => {
    const isAcross = scrollable === 'Horizontal';
    const [down = 'center', across = 'center'] = place(align) ?? [];
    return {
      flow: isAcross ? 'row' : 'column',
      scrolls: isAcross ? 'x' : 'y',
      style: {
        justifyContent: `safe ${isAcross ? across : down}`,
        alignItems: `safe ${isAcross ? down : across}`,
      },
    };
  },
  List: ({ listDirection, lanes, alignListItem, divider }) => {
    const isAcross = listDirection === 'Horizontal';
    const count = amount(first(lanes)) ?? 1;
    return {
      flow: isAcross ? 'row' : count > 1 ? 'grid' : 'column',
      greedy: 'x',
      scrolls: isAcross ? 'x' : 'y',
      style: {
        alignItems: alignment(alignListItem),
        gridTemplateColumns: tracks(count),
        ...dividerOf(divider),
      },
    };
  },
  ListItemGroup: ({ divider }) => ({ flow: 'column', greedy: 'x', style: dividerOf(divider) }),
  Grid: grid,
  WaterFlow: grid,
  GridRow: ({ columns, gutter }) => {
    const { x = gutter, y = gutter } = fieldsOf(gutter);
    return {
      flow: 'grid',
      greedy: 'x',
      style: {
        gridTemplateColumns: tracks(amount(narrowest(columns)) ?? 12),
        columnGap: length(narrowest(x)),
        rowGap: length(narrowest(y)),
      },
    };
  },
  GridCol: ({ span }) => ({
    flow: 'column',
    style: { gridColumn: `span ${amount(narrowest(span)) ?? 1}` },
  }),
  Swiper: { flow: 'stack', greedy: 'x' },
  Refresh: COLUMN,
  SideBarContainer: { flow: 'row', greedy: 'xy' },
  ColumnSplit: COLUMN,
  RowSplit: ROW,
  Counter: ROW,
  Navigator: COLUMN,
  NavRouter: COLUMN,
  Panel: { flow: 'column', greedy: 'x' },
  Navigation: PAGE,
  NavDestination: PAGE,
  TabContent: PAGE,
  Stepper: { flow: 'grid', greedy: 'xy' },
  StepperItem: PAGE,
  Tabs: ({ vertical, barWidth, barHeight, barBackgroundColor }) => ({
    flow: vertical ? 'row' : 'column',
    greedy: 'xy',
    style: {
      '--bar-width': length(barWidth) ?? (vertical ? '96px' : '100%'),
      '--bar-height': length(first(barHeight)) ?? (vertical ? '100%' : '56px'),
      '--bar-colour': colour(barBackgroundColor) ?? 'transparent',
    },
  }),
  TabBar: { flow: 'row', isSized: true },
  Tab: { flow: 'column', isSized: true },
  TitleBar: WIDE,
  ToolBar: WIDE,
  BackButton: ROW,
  DialogButtons: WIDE,
  SwipeAction: ({ side }) => ({
    flow: 'row',
    style: { justifySelf: side === 'start' ? 'start' : 'end' },
  }),
  Popup: COLUMN,
  __Common__: stack,
  DatePicker: ROW,
  TimePicker: ROW,
  CalendarPicker: ROW,
  Button: ROW,
  Toggle: ROW,
  MenuItem: ROW,
  MenuItemGroup: COLUMN,
  Menu: COLUMN,
  Dialog: ({ cornerRadius, alignment }) => ({
    flow: 'column',
    style: { borderRadius: length(cornerRadius), alignItems: place(alignment)?.[1] },
  }),
  AlertDialog: KIT_DIALOG,
  ConfirmDialog: KIT_DIALOG,
  CustomContentDialog: KIT_DIALOG,
  LoadingDialog: KIT_DIALOG,
  SelectDialog: KIT_DIALOG,
  TipsDialog: KIT_DIALOG,
  Sheet: ({ height }) => ({
    flow: 'column',
    style: { height: lookUp({ MEDIUM: '50%', FIT_CONTENT: 'auto' }, height) },
  }),
  Toast: COLUMN,
  Text: ({ align }) => {
    const [alignContent, textAlign] = place(align) ?? [];
    return { flow: 'text', style: { alignContent, textAlign } };
  },
  Span: TEXT,
  ContainerSpan: TEXT,
  RichText: TEXT,
  Marquee: TEXT,
  Hyperlink: TEXT,
  Blank: ROW,
  Divider: ({ vertical }) => ({ flow: 'row', greedy: vertical ? 'y' : 'x' }),
  LoadingProgress: ROW,
  Shape: shape,
  Circle: shape,
  Ellipse: shape,
  Rect: shape,
  Line: shape,
  Polyline: shape,
  Polygon: shape,
  Path: shape,
  Image: ROW,
  ImageSpan: ROW,
  SymbolGlyph: ROW,
  SymbolSpan: ROW,
  Checkbox: ROW,
  CheckboxGroup: ROW,
  Radio: ROW,
  Rating: ROW,
  Select: ROW,
  TextPicker: ROW,
  Canvas: PAGE,
  TextInput: WIDE,
  TextArea: WIDE,
  RichEditor: WIDE,
  TextTimer: TEXT,
  PatternLock: { flow: 'grid' },
  ScrollBar: ROW,
  Overlay: stack,
  ComposeTitleBar: KIT_ROW,
  EditableTitleBar: KIT_ROW,
  SubHeader: KIT_ROW,
  ComposeListItem: KIT_ROW,
  Chip: ROW,
  ChipGroup: { ...WIDE, scrolls: 'x', style: { gap: '8px' } },
  SegmentButton: SEGMENTS,
  TabSegmentButtonV2: SEGMENTS,
  CapsuleSegmentButtonV2: SEGMENTS,
  MultiCapsuleSegmentButtonV2: SEGMENTS,
  Search: WIDE,
  Slider: WIDE,
  Progress: WIDE,
};

/** Undefined for a component that the page does not know. */
export function containerOf(type: string, attributes: Fields): Container | undefined {
  const known = lookUp(CONTAINERS, type);
  return typeof known === 'function' ? known(attributes) : known;
}

function stack({ alignContent, align = alignContent }: Fields): Container {
  return { flow: 'stack', style: { placeItems: place(align)?.join(' ') } };
}

/** CSS hands these down, as a `Shape` does to the shapes in it. */
function shape(attributes: Fields): Container {
  const { fill, fillOpacity, stroke, strokeOpacity, strokeWidth, strokeDashArray, strokeLineCap } =
    attributes;
  return {
    flow: 'stack',
    style: {
      placeItems: 'start',
      fill: fill === 'none' ? 'none' : colour(fill),
      fillOpacity: amount(fillOpacity),
      stroke: colour(stroke),
      strokeOpacity: amount(strokeOpacity),
      strokeWidth: length(strokeWidth),
      strokeDasharray: Array.isArray(strokeDashArray)
        ? strokeDashArray.map(length).join(' ')
        : undefined,
      strokeLinecap: lookUp({ Round: 'round', Square: 'square' }, strokeLineCap),
    },
  };
}

function grid({ columnsTemplate, rowsTemplate }: Fields): Container {
  const [columns, rows] = [columnsTemplate, rowsTemplate].map(tracks);
  return {
    flow: 'grid',
    greedy: 'xy',
    scrolls: rows ? (columns ? undefined : 'x') : 'y',
    style: {
      gridTemplateColumns: columns,
      gridTemplateRows: rows,
      gridAutoFlow: rows && !columns ? 'column' : undefined,
    },
  };
}

/** A number of equal tracks, or a template such as `'1fr 2fr'`. */
function tracks(template: unknown): string | undefined {
  if (typeof template === 'number') return `repeat(${template}, minmax(0, 1fr))`;
  if (typeof template !== 'string') return undefined;
  if (!/^([\d\s.,%)]|fr|vp|px|repeat\(|auto-fi(t|ll))+$/.test(template)) return undefined;
  return template.replace(/[\d.]+fr/g, 'minmax(0, $&)').replaceAll('vp', 'px');
}

/** Of values by breakpoint, the one for a phone. */
function narrowest(value: unknown): unknown {
  const { sm, xs, md, lg } = fieldsOf(value);
  return sm ?? xs ?? md ?? lg ?? value;
}

function dividerOf(divider: unknown): Style {
  const { strokeWidth, color } = fieldsOf(divider);
  return { '--divider': `${length(strokeWidth) ?? '0px'} solid ${colour(color) ?? 'var(--fill)'}` };
}
