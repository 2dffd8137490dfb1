// Every component that does more than appear in the tree.
import { arkUiEnum } from '../globals/enums.js';
import type { Behaviour, Element } from '../tree/element.js';
import { addContent, addNode, behaviours, buildChildren } from '../tree/nodes.js';
import { textOf } from '../tree/plain-value.js';
import { canvas } from './canvas.js';
import {
  alphabetIndexer,
  checkbox,
  checkboxGroup,
  choose,
  counter,
  followGiven,
  patternLock,
  radio,
  rating,
  select,
  slider,
  toggle,
} from './choices.js';
import { textField } from './fields.js';
import { gridRow } from './grid-row.js';
import { KIT_COMPONENTS } from './kit-components.js';
import { KIT_DIALOGS, kitDialog } from './kit-dialogs.js';
import { lazyForEach } from './lazy-for-each.js';
import { followLifeCycle } from './life-cycle.js';
import { listItem, listItemGroup, refresh, scrolling } from './lists.js';
import { forEach } from './loops.js';
import { navDestination, navRouter } from './nav-destination.js';
import { Navigation } from './navigation.js';
import { datePicker, textPicker } from './pickers.js';
import { drawOverlay, followBoundPopups } from './popups.js';
import { repeat } from './repeat.js';
import { richEditor } from './rich-editor.js';
import { stepper } from './stepper.js';
import { explainSlips } from './slips.js';
import { swiper, tabContent, tabs } from './tabs.js';
import { textTimer } from './text-timer.js';

function navigator(element: Element): Behaviour {
  return {
    tap() {
      const { target: url, type } = element.attributes;
      const { router } = element.scope.window.calls;
      const options = { url: textOf(element.scope.device, url), params: element.given('params') };
      if (type === 'Back') router.back(options);
      else void router[type === 'Replace' ? 'replaceUrl' : 'pushUrl'](options);
    },
  };
}

const PANEL_MODES: Record<string, string[]> = {
  Minibar: ['Mini', 'Full'],
  Foldable: ['Mini', 'Half', 'Full'],
  Temporary: ['Half', 'Full'],
};

/** It takes up the page only while it is shown. A swipe takes it to the next of its heights. */
function panel(element: Element): Behaviour {
  const { state } = element;
  return {
    read: () => followGiven(element, 'mode'),
    shownChildren: () =>
      (element.attributes.show ?? element.description?.args[0]) ? element.children : [],
    swipe({ x, y }) {
      const { type = 'Foldable', mode: given = type === 'Minibar' ? 'Mini' : 'Half' } =
        element.attributes;
      const modes = PANEL_MODES[String(type)] ?? [];
      const mode = modes[modes.indexOf(String(state.mode ?? given)) - Math.sign(y)];
      if (Math.abs(x) >= Math.abs(y) || !mode) return false;
      state.mode = mode;
      const value = arkUiEnum('PanelMode')![mode];
      element.description!.assign('mode', value);
      element.fire('onChange', element.size.width, element.size.height, value);
      return true;
    },
  };
}

/** The side bar if it is open, the content, and the button that opens and closes the bar. */
function sideBarContainer(element: Element): Behaviour {
  const [panes, control] = [element.append(), element.append()];
  const { state } = element;
  const onClick = (): void => choose(element, 'showSideBar', !state.showSideBar);
  return {
    update(isFirst) {
      const { showSideBar = state.showSideBar ?? true, showControlButton } = element.attributes;
      state.showSideBar = showSideBar;
      if (isFirst) buildChildren(element, panes);
      control.clear();
      if (showControlButton !== false) addNode(control, 'SideBarButton', undefined, { onClick });
    },
    shownChildren: () => [...panes.childNodes.slice(state.showSideBar ? 0 : 1), control],
  };
}

/** For a component that shows something of its own after its children. */
const labelledBy =
  (labelOf: (element: Element) => unknown) =>
  (element: Element): Behaviour => {
    const [content, label] = [element.append(), element.append()];
    return {
      update(isFirst) {
        if (isFirst) buildChildren(element, content);
        label.clear();
        addContent(label, labelOf(element));
      },
    };
  };

function badgeLabel({ attributes: { value, count, maxCount = 99 } }: Element): unknown {
  if (!(Number(count) > 0)) return value;
  return Number(count) > Number(maxCount) ? `${Number(maxCount)}+` : count;
}

/** An app relies on what these do, and here they do nothing. */
const UNEMULATED = `Web Video XComponent TextClock NodeContainer ContentSlot
EmbeddedComponent TreeView SelectTitleBar TabTitleBar Filter GridObjectSortComponent
CounterComponent SwipeRefresher SplitLayout ProgressButton`.split(/\s+/);

function unemulated({ type, place, scope }: Element): Behaviour {
  scope.device.hints.report(
    'component-not-emulated',
    `${place}: ${type} is not emulated. It is a node on the screen, but its own events never fire.`,
  );
  return {};
}

const BY_TYPE: Record<string, (element: Element) => Behaviour> = {
  ...Object.fromEntries(KIT_DIALOGS.map((type) => [type, kitDialog])),
  ...Object.fromEntries(UNEMULATED.map((type) => [type, unemulated])),
  ...KIT_COMPONENTS,
  Badge: labelledBy(badgeLabel),
  MenuItem: (element) => ({
    ...labelledBy(({ description }) => description!.args.find((arg) => typeof arg === 'function'))(
      element,
    ),
    read: () => followGiven(element, 'selected'),
  }),
  AlphabetIndexer: alphabetIndexer,
  MenuItemGroup: listItemGroup,
  Stepper: stepper,
  ForEach: forEach,
  LazyForEach: lazyForEach,
  Repeat: repeat,
  TextInput: textField,
  TextArea: textField,
  Search: textField,
  RichEditor: richEditor,
  TextTimer: textTimer,
  PatternLock: patternLock,
  Toggle: toggle,
  Checkbox: checkbox,
  CheckboxGroup: checkboxGroup,
  Radio: radio,
  Select: select,
  Slider: slider,
  Rating: rating,
  Counter: counter,
  TextPicker: textPicker,
  DatePicker: datePicker,
  CalendarPicker: datePicker,
  TimePicker: datePicker,
  List: scrolling,
  Grid: scrolling,
  GridRow: gridRow,
  Scroll: scrolling,
  WaterFlow: scrolling,
  ListItem: listItem,
  ListItemGroup: listItemGroup,
  Refresh: refresh,
  Tabs: tabs,
  TabContent: tabContent,
  Swiper: swiper,
  Navigation: (element) => new Navigation(element),
  NavDestination: navDestination,
  NavRouter: navRouter,
  Navigator: navigator,
  Panel: panel,
  SideBarContainer: sideBarContainer,
  Canvas: canvas,
};

export function installBehaviours(): void {
  for (const [type, create] of Object.entries(BY_TYPE)) behaviours.byType.set(type, create);
  behaviours.common.push(followLifeCycle, followBoundPopups, drawOverlay, explainSlips);
}
