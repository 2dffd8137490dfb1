// A screen with what its nodes do not say: each one's line of source, and the list item it is in.
import type { Device } from '../device/device.js';
import { Screen } from '../emulator/screen.js';
import { Display } from '../system/arkui/display.js';
import type { ScreenNode } from '../ui/screen-node.js';
import type { Element } from '../ui/tree/element.js';
import type { PageWindow } from '../ui/window/page-window.js';

/** One item of a `ForEach` or its kin. */
export interface Row {
  /** Those of inner rows too. */
  readonly parts: Part[];
  readonly outer: Row | undefined;
}

export interface Part {
  readonly node: ScreenNode;
  readonly element: Element;
  readonly row: Row | undefined;
  /** False under a modal dialog. */
  readonly isReachable: boolean;
  readonly isInToast: boolean;
}

export interface View {
  readonly root: ScreenNode;
  /** Every node but the root, in order. */
  readonly parts: readonly Part[];
  /** Whether Back would close something, and not leave the app. */
  readonly canGoBack: boolean;
}

/** A loop around one of these makes pages, not rows of data. */
const PAGES = new Set(['TabContent', 'NavDestination', 'StepperItem']);

const isLoop = ({ type, description, behaviour }: Element): boolean =>
  type === undefined && description !== undefined && behaviour.update !== undefined;

export function viewOf(device: Device): View {
  const root = new Screen(device).tree();
  const window = device.service(Display).front?.pages as PageWindow | undefined;
  const nodes = new Map<number, ScreenNode>();
  const index = (node: ScreenNode): void =>
    nodes.set(node.handle, node) && node.children.forEach(index);
  index(root);
  const reachable = window?.input.reachable;
  const parts: Part[] = [];
  const visit = (element: Element, row: Row | undefined, isInToast: boolean): void => {
    if (element.type) {
      const node = nodes.get(element.handle);
      if (!node) return;
      if (PAGES.has(element.type)) row = undefined;
      const part = {
        node,
        element,
        row,
        isInToast,
        isReachable: reachable?.has(node.handle) ?? true,
      };
      parts.push(part);
      for (let around = row; around; around = around.outer) around.parts.push(part);
    }
    const makesRows = isLoop(element);
    for (const child of element.shownChildren)
      visit(child, makesRows ? { parts: [], outer: row } : row, isInToast);
  };
  const layers = window?.layers ?? [];
  for (const layer of layers) visit(layer, undefined, layer.type === 'Toast');
  const canGoBack =
    (window?.stack.pages.length ?? 0) > 1 ||
    layers.slice(1).some(({ type }) => type !== 'Toast') ||
    parts.some(({ node }) => node.type === 'NavDestination');
  return { root, parts, canGoBack };
}

const FIELDS = new Set(['TextInput', 'TextArea', 'Search', 'RichEditor']);

export const isField = ({ node }: Part): boolean => FIELDS.has(node.type);

const SWITCHES: Record<string, string> = { Checkbox: 'select', Toggle: 'isOn', Radio: 'checked' };

/** Undefined for what cannot be ticked. */
export function isTicked({ node }: Part): boolean | undefined {
  const attribute = SWITCHES[node.type];
  return attribute === undefined ? undefined : Boolean(node.attributes[attribute]);
}
