import type { ScreenNode } from '../../ui/screen-node.js';
import type { SentNode } from '../screen-protocol.js';

interface Entry {
  readonly node: SentNode;
  readonly json: string;
  /** When it last changed. */
  readonly version: number;
}

/** One screen as the pages know it, so that only the nodes that change need to travel. */
export class Mirror {
  root: number | undefined;
  #entries = new Map<number, Entry>();

  /** `serve` gives a node's values as the page may have them. */
  constructor(private readonly serve: (node: SentNode) => SentNode) {}

  /** Whether anything differs. What does is marked with `version`. */
  take(tree: ScreenNode | undefined, version: number): boolean {
    const before = this.#entries;
    this.#entries = new Map();
    let differs = tree?.handle !== this.root;
    const visit = ({ handle, type, text, attributes, children, drawing }: ScreenNode): number => {
      const node = { handle, type, text, attributes, children: children.map(visit), drawing };
      const json = JSON.stringify(node);
      const old = before.get(handle);
      differs ||= old?.json !== json;
      this.#entries.set(
        handle,
        old?.json === json ? old : { node: this.serve(node), json, version },
      );
      return handle;
    };
    this.root = tree && visit(tree);
    return differs;
  }

  since(version: number): SentNode[] {
    return [...this.#entries.values()]
      .filter((entry) => entry.version > version)
      .map(({ node }) => node);
  }
}
