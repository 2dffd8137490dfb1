import { types } from 'node:util';
import { nativeString } from '../../../base/text.js';
import { isOperand } from '../storage/query/spec.js';
import { stringArgument, wrongArgument, wrongSetting } from './query-arguments.js';

const NO_TYPE = 255;
const LAST_TYPE = 5;

/** @internal A node as `Schema` reads it. */
export interface NodeState {
  readonly name: string;
  /** By name: a later child replaces an earlier one. */
  readonly children: Map<string, NodeState>;
  type: number;
  nullable: boolean;
  default: string | number | boolean | Uint8Array;
}

let readState: (node: FieldNode) => NodeState;

/** @internal */
export function stateOf(node: FieldNode): NodeState {
  return readState(node);
}

/** One field of a {@link Schema}: a typed leaf, or an object if it has children. */
export class FieldNode {
  readonly #state: NodeState;

  static {
    readState = (node) => node.#state;
  }

  /** `name` is a letter or `_`, then letters, digits or `_`. It is checked when the store opens. */
  constructor(name: string) {
    const what = 'The name of a FieldNode';
    const checked = stringArgument(what, name);
    if (checked === '') throw wrongArgument(what, 'one or more characters', name);
    this.#state = {
      name: checked,
      children: new Map(),
      type: NO_TYPE,
      nullable: false,
      default: '',
    };
  }

  /** Adds a field inside this one. Returns true. */
  appendChild(child: FieldNode): boolean {
    if (!(child instanceof FieldNode)) {
      throw wrongArgument('The child of appendChild()', 'a FieldNode', child);
    }
    this.#state.children.set(child.#state.name, child.#state);
    return true;
  }

  /**
   * What a value that lacks the field gets, as text: `'0'`, `'1.5'`, `'true'`. Every leaf that is
   * not a string needs one; `'null'` means none, for a nullable leaf.
   */
  get default(): string {
    // A device hands back whatever it was given, whatever the declared type.
    return this.#state.default as string;
  }

  set default(value: string) {
    const given: unknown = value;
    if (!isOperand(given) && !types.isUint8Array(given)) {
      throw wrongSetting('FieldNode.default', 'a string', given);
    }
    this.#state.default = typeof given === 'string' ? nativeString(given) : given;
  }

  /** Another name for {@link default}. */
  get defaultValue(): string {
    return this.default;
  }

  set defaultValue(value: string) {
    this.default = value;
  }

  /** Whether the field may be `null`. False at first. */
  get nullable(): boolean {
    return this.#state.nullable;
  }

  set nullable(value: boolean) {
    if (typeof value !== 'boolean') throw wrongSetting('FieldNode.nullable', 'a boolean', value);
    this.#state.nullable = value;
  }

  /** A `ValueType` other than `BYTE_ARRAY`. Every leaf needs one. */
  get type(): number {
    return this.#state.type;
  }

  set type(value: number) {
    if (typeof value !== 'number' || value >>> 0 > LAST_TYPE) {
      throw wrongSetting('FieldNode.type', `a ValueType (0 to ${LAST_TYPE})`, value);
    }
    this.#state.type = value >>> 0;
  }
}
