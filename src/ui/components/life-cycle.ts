// The events that tell any component that it has come or gone.
import type { Element } from '../tree/element.js';

const ARRIVAL_EVENTS = ['onAttach', 'onAppear', 'onAreaChange', 'onSizeChange'];

const gone = new WeakSet<Element>();

export function disappear(element: Element): void {
  if (gone.has(element)) return;
  gone.add(element);
  element.fire('onDisAppear');
  element.fire('onDetach');
}

export function followLifeCycle(element: Element, isFirst: boolean): void {
  if (!isFirst) return;
  const { updates, sight } = element.scope.window;
  element.onDispose(() => disappear(element));
  if (element.given('onVisibleAreaChange')) sight.watch(element);
  if (!element.behaviour.fired && !ARRIVAL_EVENTS.some((event) => element.given(event))) return;
  updates.afterwards(element, () => {
    const position = { x: 0, y: 0 };
    const before = { width: 0, height: 0, position, globalPosition: position };
    element.fire('onAttach');
    element.fire('onAppear');
    element.fire('onSizeChange', before, element.size);
    element.fire('onAreaChange', before, { ...before, ...element.size });
  });
}
