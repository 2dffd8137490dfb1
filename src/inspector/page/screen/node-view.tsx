import { Component, type ComponentChildren, type JSX, toChildArray } from 'preact';
import { Icon } from '../components/icon.js';
import { t } from '../language/language.js';
import { stylesOf } from './attribute-styles.js';
import { Badge } from './badge.js';
import { Canvas } from './canvas.js';
import { Progress, Slider, Swiper, Tick } from './controls.js';
import { amount, lookUp, merged, type Style } from './css-values.js';
import { Overlay } from './overlay.js';
import { PatternLock } from './pattern-lock.js';
import { DateField, Select } from './pickers.js';
import { Picture } from './picture.js';
import { asParent, fillingStyle, overridingStyle, type Parent } from './placement.js';
import type { ShownNode } from './screen-tree.js';
import { Ellipse, Outline, Rect, Shape } from './shapes.js';
import { TextField } from './text-field.js';

/** What a component needs to draw itself. */
export interface Drawn {
  readonly node: ShownNode;
  /** For its outermost element. */
  readonly common: { readonly style: Style; readonly 'aria-label': string | undefined };
  readonly children?: ComponentChildren;
}

/** Any other component is a box with its text and its children. */
const VIEWS: Record<string, (drawn: Drawn) => JSX.Element> = {
  BackButton,
  Badge,
  Button,
  CalendarPicker: DateField,
  Canvas,
  Checkbox: Tick,
  CheckboxGroup: Tick,
  Circle: Ellipse,
  DatePicker: DateField,
  Ellipse,
  Image: Picture,
  ImageSpan: Picture,
  Line: Outline,
  List,
  Path: Outline,
  PatternLock,
  Polygon: Outline,
  Polyline: Outline,
  Progress,
  Radio: Tick,
  Rating: Slider,
  Rect,
  RichEditor: TextField,
  Search: TextField,
  Select,
  Shape,
  Slider,
  Swiper,
  SymbolGlyph: Picture,
  SymbolSpan: Picture,
  TextArea: TextField,
  TextInput: TextField,
  TextPicker: Select,
  TimePicker: DateField,
  Toggle: Tick,
};

const ROLES: Record<string, JSX.AriaRole> = {
  List: 'list',
  ListItem: 'listitem',
  MenuItem: 'menuitem',
  TabBar: 'tablist',
  Tab: 'tab',
  Toast: 'status',
  Divider: 'separator',
};

/** Anywhere but on the screen itself, a `Menu` is the app's own component. */
const OVERLAYS = ['Dialog', 'Menu', 'Popup', 'Sheet'];

const STRETCH = 25;

interface Props extends Parent {
  readonly node: ShownNode;
  /** Whether it lies under a modal dialog, sheet or menu. */
  readonly isCovered?: boolean;
}

export class NodeView extends Component<Props> {
  override shouldComponentUpdate(next: Props): boolean {
    return (['node', 'flow', 'scrolls', 'room', 'wraps', 'isCovered'] as const).some(
      (name) => next[name] !== this.props[name],
    );
  }

  render(): JSX.Element {
    const { node } = this.props;
    const { handle, type, attributes, container } = node;
    const parent = asParent(node, this.props);
    const { accessibilityText, hitTestBehavior, enabled, maxLines } = attributes;
    const hasGesture = ['gesture', 'priorityGesture', 'parallelGesture'].some(
      (name) => name in attributes,
    );
    const modal = parent.isScreen
      ? node.children.findLastIndex((child) => child.attributes.isModal === true)
      : -1;
    const common = {
      inert: this.props.isCovered,
      'data-ark': type,
      'data-handle': handle,
      'data-flow': parent.flow,
      'data-scrolls': container?.scrolls,
      'data-unknown': container ? undefined : '',
      'data-touch': attributes.onTouch || hasGesture ? '' : undefined,
      'data-gesture': hasGesture ? '' : undefined,
      'data-holds': attributes.bindContextMenu || hasGesture ? '' : undefined,
      'data-ends': attributes.onReachEnd || attributes.onReachStart ? '' : undefined,
      'data-passes':
        hitTestBehavior === 'None' || hitTestBehavior === 'Transparent' ? '' : undefined,
      'data-lines': type === 'Text' && amount(maxLines) ? '' : undefined,
      'aria-disabled': enabled === false || undefined,
      'aria-label': typeof accessibilityText === 'string' ? accessibilityText : undefined,
      style: merged(
        container?.style,
        fillingStyle(node, this.props),
        stylesOf(attributes),
        overridingStyle(node, this.props),
        { '--lines': amount(maxLines) },
      ),
    };
    const View =
      this.props.isScreen && OVERLAYS.includes(type) ? Overlay : (lookUp(VIEWS, type) ?? Box);
    return (
      <View node={node} common={common}>
        {node.children.map((child, index) => (
          <NodeView key={child.handle} node={child} isCovered={index < modal} {...parent} />
        ))}
      </View>
    );
  }
}

function Box({ node, common, children }: Drawn): JSX.Element {
  const { type, text, attributes, container } = node;
  const isPressed = 'onClick' in attributes && !node.children.some((child) => child.isInteractive);
  return (
    <div
      {...common}
      role={lookUp(ROLES, type) ?? (isPressed ? 'button' : undefined)}
      tabIndex={isPressed || type === 'Tab' ? 0 : undefined}
      aria-selected={type === 'Tab' ? attributes.selected === true : undefined}
    >
      {!container && <small>{type}</small>}
      {text}
      {children}
    </div>
  );
}

/** After its first items, a list has stretches that the browser skips while they are out of sight. */
function List({ node, common, children }: Drawn): JSX.Element {
  const items = toChildArray(children);
  const stretches = [];
  const start = node.container?.flow === 'column' ? STRETCH : items.length;
  for (let at = start; at < items.length; at += STRETCH) {
    stretches.push(
      <div key={at} class="stretch">
        {items.slice(at, at + STRETCH)}
      </div>,
    );
  }
  return (
    <Box node={node} common={common}>
      {items.slice(0, start)}
      {stretches}
    </Box>
  );
}

function Button({ node: { text, attributes }, common, children }: Drawn): JSX.Element {
  const { type, buttonStyle, enabled, selected } = attributes;
  return (
    <button
      {...common}
      disabled={enabled === false}
      aria-pressed={typeof selected === 'boolean' ? selected : undefined}
      data-shape={typeof type === 'string' ? type : undefined}
      data-look={typeof buttonStyle === 'string' ? buttonStyle : undefined}
      data-labelled={text !== undefined}
    >
      {text !== undefined && <span class="label">{text}</span>}
      {children}
    </button>
  );
}

function BackButton({ common }: Drawn): JSX.Element {
  return (
    <div {...common} role="button" tabIndex={0} aria-label={t('Previous page')}>
      <Icon name="previous" />
    </div>
  );
}
