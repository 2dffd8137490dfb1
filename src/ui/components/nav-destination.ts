// The components that stand inside a `Navigation`: its pages, and the older links to them.
import { UiObserver } from '../../system/arkui/ui-observer.js';
import type { Behaviour, Element } from '../tree/element.js';
import { buildChildren } from '../tree/nodes.js';
import { contexts, destinationIn, Navigation } from './navigation.js';
import { drawTitleBar, drawToolBar } from './title-bar.js';

/** In the order of `NavDestinationState`. */
const STATES = `onShown onHidden onAppear onDisAppear onWillShow onWillHide onWillAppear
  onWillDisappear onActive onInactive`.split(/\s+/);
const ON_BACKPRESS = 100;

function contextAround(element: Element): ReturnType<typeof contexts.get> {
  return [...element.upwards()].map((above) => contexts.get(above)).find(Boolean);
}

function navigationAround(element: Element): Navigation | undefined {
  const behaviours = [...element.upwards()].map(({ behaviour }) => behaviour);
  return behaviours.find((behaviour) => behaviour instanceof Navigation);
}

export function navDestination(element: Element): Behaviour {
  const [title, content, tools] = [element.append(), element.append(), element.append()];
  const context = contextAround(element);
  let state: number | undefined;
  const info = (): object => ({
    ...context?.pathInfo,
    navigationId: navigationAround(element)?.info().navigationId,
    index: context?.pathStack.getPathStack().indexOf(context.pathInfo),
    state,
  });
  return {
    update(isFirst) {
      if (isFirst && context) element.fire('onReady', context);
      if (isFirst) element.fire('onWillAppear');
      const navigation = navigationAround(element);
      drawTitleBar(title, element, navigation && (() => void navigation.back()));
      if (isFirst) buildChildren(element, content);
      drawToolBar(tools, element);
    },
    info,
    fired(event) {
      const reached = event === 'onBackPressed' ? ON_BACKPRESS : STATES.indexOf(event);
      if (reached < 0) return;
      state = reached;
      element.scope.device.service(UiObserver).tell('navDestinationUpdate', info());
    },
  };
}

/** The older way: its first child is a link, and its second the page that the link opens. */
export function navRouter(element: Element): Behaviour {
  return {
    shownChildren: () => element.children.filter((child) => !destinationIn(child)),
    tap() {
      const stack = navigationAround(element)?.info().pathStack;
      const { name, param } = element.description!.options;
      if (!stack) return;
      stack.pushPath({ name: typeof name === 'string' ? name : '', param });
      stack.destinations.at(-1)!.holder = element.children.find(destinationIn);
      element.fire('onStateChange', true);
    },
  };
}
