// Which elements feel a finger, and where on them it is.
import type { Area } from '../screen-node.js';
import type { Element, Point } from '../tree/element.js';

/** The element and those around it, up to its page or overlay. */
function around(target: Element): Element[] {
  const all = [...target.upwards()];
  const overlay = all.findIndex((element) => element.scope.window.overlays.has(element));
  return all.slice(0, overlay < 0 ? undefined : overlay + 1).filter(({ type }) => type);
}

const isDisabled = ({ attributes }: Element): boolean => attributes.enabled === false;

export function isEnabled(element: Element): boolean {
  return !around(element).some(isDisabled);
}

/** Those that feel a finger. It passes through a disabled one, and all in it, to what is behind. */
export function pathFrom(target: Element): Element[] {
  const path = around(target);
  const blocker = path.findLastIndex(({ attributes }) => attributes.hitTestBehavior === 'Block');
  return path
    .slice(Math.max(path.findLastIndex(isDisabled) + 1, blocker))
    .filter(({ attributes }) => attributes.hitTestBehavior !== 'None');
}

/** What nobody has measured lies in the screen's corner. */
export function areaOf(element: Element, areas: readonly Area[]): Area {
  const { handle } = element;
  const measured = areas.find((area) => area.handle === handle);
  return measured ?? { handle, x: 0, y: 0, scale: 1, ...element.size };
}

/** A point of the screen, from the corner of an area. */
export function pointIn(area: Area, { x, y }: Point): Point {
  const round = (vp: number): number => Math.round((vp / area.scale) * 1e6) / 1e6;
  return { x: round(x - area.x), y: round(y - area.y) };
}

/** What every event of a finger says of its place. */
export function eventAt(element: Element, at: Point, areas: readonly Area[]): object {
  const area = areaOf(element, areas);
  const outer = areas[areas.indexOf(area) + 1];
  const { width, height } = area;
  const globalPosition = { x: area.x, y: area.y };
  const position = outer && areas.includes(area) ? pointIn(outer, area) : globalPosition;
  const { x, y } = pointIn(area, at);
  return {
    ...{ x, y, localX: x, localY: y, id: 0 },
    ...{ screenX: at.x, windowX: at.x, displayX: at.x, globalX: at.x },
    ...{ screenY: at.y, windowY: at.y, displayY: at.y, globalY: at.y },
    timestamp: element.scope.device.clock.now() * 1e6,
    target: { area: { width, height, position, globalPosition } },
  };
}
