import { fieldsOf } from '../tree/description.js';
import type { Behaviour, Element } from '../tree/element.js';
import { addContent, addNode, buildChildren } from '../tree/nodes.js';
import { attach } from './controllers.js';

export function scrollsAcross({ type, attributes }: Element): boolean {
  const { listDirection, scrollable, layoutDirection, rowsTemplate, columnsTemplate } = attributes;
  if (type === 'Grid') return Boolean(rowsTemplate) && !columnsTemplate;
  if (type === 'WaterFlow') return layoutDirection === 'Row' || layoutDirection === 'RowReverse';
  return (listDirection ?? scrollable) === 'Horizontal';
}

/** Everything in it is in the tree already. A swipe along it reaches its end, as a long one would. */
export function scrolling(element: Element): Behaviour {
  return {
    read() {
      const { args, options } = element.description!;
      attach(/Grid|Scroll/.test(element.type!) ? args[0] : options.scroller, element);
    },
    swipe({ x, y }) {
      const isAcross = scrollsAcross(element);
      if (Math.abs(x) > Math.abs(y) !== isAcross) return false;
      const isOnwards = (isAcross ? x : y) < 0;
      element.fire(isOnwards ? 'onReachEnd' : 'onReachStart');
      // A pull at the start goes on to a `Refresh`, and an idle swipe sideways to `Tabs`.
      return isOnwards && (!isAcross || element.given('onReachEnd') !== undefined);
    },
  };
}

/** A swipe to the side brings out the item's actions, one back hides them, and one more acts. */
export function listItem(element: Element): Behaviour {
  let actions: Element | undefined;
  return {
    swipe({ x, y }) {
      const sides = fieldsOf(element.given('swipeAction'));
      if (actions?.isDisposed) actions = undefined;
      const side = x < 0 ? 'end' : 'start';
      if (Math.abs(y) > Math.abs(x) || !(actions ?? sides[side])) return false;
      if (actions?.state.side === side) element.call(fieldsOf(sides[side]).onAction);
      else if (actions) actions.remove();
      else {
        actions = addNode(element, 'SwipeAction');
        actions.state.side = side;
        actions.behaviour.tap = () => undefined;
        addContent(actions, sides[side]);
      }
      return true;
    },
  };
}

export function listItemGroup(element: Element): Behaviour {
  const [header, items, footer] = [element.append(), element.append(), element.append()];
  return {
    update(isFirst) {
      const { options } = element.description!;
      header.clear();
      addContent(header, options.header);
      if (isFirst) buildChildren(element, items);
      footer.clear();
      addContent(footer, options.footer);
    },
  };
}

export function refresh(element: Element): Behaviour {
  const [INACTIVE, REFRESHING] = [0, 3];
  let isRefreshing = false;
  const become = (refreshing: boolean): void => {
    isRefreshing = refreshing;
    element.fire('onStateChange', refreshing ? REFRESHING : INACTIVE);
    if (refreshing) element.fire('onRefreshing');
  };
  return {
    update(isFirst) {
      if (isFirst) buildChildren(element);
      // The app can start a refresh too.
      element.scope.window.updates.afterwards(element, () => {
        if (Boolean(element.attributes.refreshing) !== isRefreshing) become(!isRefreshing);
      });
    },
    swipe({ x, y }) {
      if (y <= Math.abs(x)) return false;
      element.description!.assign('refreshing', true);
      become(true);
      return true;
    },
  };
}
