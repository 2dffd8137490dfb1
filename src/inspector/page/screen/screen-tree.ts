import type { ScreenChange, SentNode } from '../../screen-protocol.js';
import { type Container, containerOf } from './containers.js';
import { type Fills, fillsOf } from './placement.js';

const CONTROLS =
  /^(Button|Toggle|Checkbox|Radio|Select|Slider|Search|TextInput|TextArea|RichEditor)$/;

/** A node to draw. It stays the same object until it, or one below it, changes. */
export interface ShownNode extends Omit<SentNode, 'children'> {
  readonly children: readonly ShownNode[];
  readonly container: Container | undefined;
  readonly fills: Fills;
  /** Whether it, or one below it, is something to press or type in. */
  readonly isInteractive: boolean;
}

/** One device's screen, put together from the nodes that have changed. */
export class ScreenTree {
  #known = new Map<number, { sent: SentNode; shown: ShownNode }>();

  apply({ root, nodes }: ScreenChange): ShownNode | undefined {
    const fresh = new Map(nodes.map((node) => [node.handle, node]));
    const before = this.#known;
    this.#known = new Map();
    const build = (handle: number): ShownNode => {
      const old = before.get(handle);
      const sent = fresh.get(handle) ?? old!.sent;
      const children = sent.children.map(build);
      const isSame =
        old?.sent === sent && children.every((child, index) => child === old.shown.children[index]);
      const shown = isSame ? old.shown : show(sent, children);
      this.#known.set(handle, { sent, shown });
      return shown;
    };
    return root === undefined ? undefined : build(root);
  }
}

function show(sent: SentNode, children: readonly ShownNode[]): ShownNode {
  const { type } = sent;
  const { position, ...others } = sent.attributes;
  // A Badge has an option by the name of the attribute that takes a node out of the flow.
  const attributes = type === 'Badge' ? { ...others, badgePosition: position } : sent.attributes;
  const container = containerOf(type, attributes);
  const isInteractive =
    CONTROLS.test(type) || 'onClick' in attributes || children.some((child) => child.isInteractive);
  return {
    ...sent,
    attributes,
    children,
    container,
    fills: fillsOf(attributes, container, children),
    isInteractive,
  };
}
