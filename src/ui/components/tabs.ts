import { UiObserver } from '../../system/arkui/ui-observer.js';
import { fieldsOf } from '../tree/description.js';
import type { Behaviour, Element, Point } from '../tree/element.js';
import { addContent, addNode, buildChildren } from '../tree/nodes.js';
import { attach } from './controllers.js';

/** `SubTabBarStyle` and `BottomTabBarStyle`: a label, and setters of its look. */
export function tabBarStyle(...fields: string[]): unknown {
  function Style(...args: unknown[]): object {
    const label = Object.fromEntries(fields.map((name, index) => [name, args[index]]));
    const style: object = new Proxy(label, {
      get: (_, name: string) => (/^(icon|text|builder)$/.test(name) ? label[name] : () => style),
    });
    return style;
  }
  return Object.assign(Style, { of: Style });
}

const rearrangers = new WeakMap<Element, () => void>();

/** What `Tabs` and `Swiper` share: an index that the app, its controller or a swipe can change. */
function pager(element: Element, pageCount: () => number, loops: () => boolean): Behaviour {
  let lastGiven: unknown;
  const turnTo = (index: number): void => {
    const from = element.state.index;
    if (index === from || !(index >= 0 && index < pageCount())) return;
    if (element.fire('onContentWillChange', from, index) === false) return;
    element.state.index = index;
    element.description!.assign('index', index);
    element.fire('onSelected', index);
    element.fire('onAnimationStart', from, index, {
      currentOffset: 0,
      targetOffset: 0,
      velocity: 0,
    });
    element.fire('onChange', index);
    element.fire('onAnimationEnd', index, { currentOffset: 0, targetOffset: 0, velocity: 0 });
    rearrangers.get(element)?.();
    element.scope.window.updates.schedule();
  };
  return {
    update(isFirst) {
      const { args, options } = element.description!;
      attach(element.type === 'Tabs' ? options.controller : args[0], element);
      const { index } = element.attributes;
      if (isFirst) element.state.index = typeof index === 'number' ? index : 0;
      else if (typeof index === 'number' && index !== lastGiven) {
        element.scope.window.updates.afterwards(element, () => turnTo(index));
      }
      lastGiven = index;
    },
    enter: (text) => turnTo(Number(text)),
    swipe({ x, y }: Point) {
      const distance = element.attributes.vertical ? y : x;
      if (Math.abs(distance) < Math.max(Math.abs(x), Math.abs(y))) return false;
      const next = Number(element.state.index) - Math.sign(distance);
      turnTo(loops() ? (next + pageCount()) % pageCount() : next);
      return true;
    },
  };
}

/** Like a list, it has all its pages in the tree. */
export function swiper(element: Element): Behaviour {
  const loops = (): boolean => element.attributes.loop !== false;
  const paging = pager(element, () => element.childNodes.length, loops);
  return {
    ...paging,
    update(isFirst) {
      paging.update!(isFirst);
      if (isFirst) buildChildren(element);
    },
  };
}

/** A `TabBar` of `Tab` nodes, and the one `TabContent` in front, which is built when first shown. */
export function tabs(element: Element): Behaviour {
  const { updates } = element.scope.window;
  let bar: Element;
  let content: Element;
  let front: Element | undefined;
  let isScheduled = false;
  const pages = (): Element[] =>
    content.childNodes.flatMap((child) => (child.type === '__Common__' ? child.childNodes : child));
  const paging = pager(
    element,
    () => pages().length,
    () => false,
  );
  const labels = new Map<Element, { tab: Element; of: unknown }>();

  const arrange = (): void => {
    isScheduled = false;
    const all = pages();
    const index = (element.state.index = Math.max(
      0,
      Math.min(Number(element.state.index), all.length - 1),
    ));
    for (const [page, { tab, of }] of labels) {
      if (!page.isDisposed && of === page.description) continue;
      tab.remove();
      labels.delete(page);
    }
    for (const page of all.filter((other) => !labels.has(other))) {
      labels.set(page, { tab: addTab(page), of: page.description });
    }
    bar.children = all.map((page) => labels.get(page)!.tab);
    for (const [at, tab] of bar.children.entries()) tab.state.selected = at === index;
    if (front === all[index]) return;
    if (!front?.isDisposed) front?.fire('onWillHide');
    front = all[index];
    if (front?.children.length === 0) buildChildren(front, front.append());
    front?.fire('onWillShow');
  };
  const addTab = (page: Element): Element => {
    const tab = addNode(bar, 'Tab');
    tab.scope = page.scope;
    tab.behaviour.tap = () => {
      const index = pages().indexOf(page);
      element.fire('onTabBarClick', index);
      paging.enter!(`${index}`);
    };
    // A label that handles taps itself still turns the page.
    tab.behaviour.sharesTaps = true;
    const label = page.given('tabBar');
    const { icon, text } = fieldsOf(label);
    if (icon) addNode(tab, 'Image', fieldsOf(icon).normal ?? icon);
    addContent(tab, text ?? label);
    return tab;
  };
  rearrangers.set(element, () => {
    if (!isScheduled) updates.afterwards(element, arrange);
    isScheduled = true;
  });

  return {
    ...paging,
    update(isFirst) {
      paging.update!(isFirst);
      if (!isFirst) return;
      bar = addNode(element, 'TabBar');
      buildChildren(element, (content = element.append()));
    },
    shownChildren() {
      const parts = [bar, ...(front && !front.isDisposed ? [front] : [])];
      return element.attributes.barPosition === 'End' ? parts.reverse() : parts;
    },
  };
}

export function tabContent(element: Element): Behaviour {
  const around = [...element.upwards()].find(({ type }) => type === 'Tabs');
  const rearrange = around && rearrangers.get(around);
  if (!rearrange) return {};
  element.onDispose(rearrange);
  return {
    update: rearrange,
    fired(event) {
      const state = ['onWillShow', 'onWillHide'].indexOf(event);
      if (state < 0) return;
      element.scope.device.service(UiObserver).tell('tabContentUpdate', {
        id: around.attributes.id ?? '',
        uniqueId: around.handle,
        state,
        tabContentId: element.attributes.id ?? '',
        tabContentUniqueId: element.handle,
        index: around.childNodes.filter(({ type }) => type !== 'TabBar').indexOf(element),
      });
    },
  };
}
