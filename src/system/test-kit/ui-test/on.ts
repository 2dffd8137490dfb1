import { parameterError } from '../../../platform/parameter-error.js';
import { type Trait, TRAITS } from './node-traits.js';
import { nodesFrom, type TestedNode } from './tested-screen.js';

export enum MatchPattern {
  EQUALS = 0,
  CONTAINS = 1,
  STARTS_WITH = 2,
  ENDS_WITH = 3,
  REG_EXP = 4,
  REG_EXP_ICASE = 5,
}

/** By `MatchPattern`. */
const COMPARISONS: readonly ((actual: string, wanted: string) => boolean)[] = [
  (actual, wanted) => actual === wanted,
  (actual, wanted) => actual.includes(wanted),
  (actual, wanted) => actual.startsWith(wanted),
  (actual, wanted) => actual.endsWith(wanted),
  (actual, wanted) => new RegExp(`^(?:${wanted})$`).test(actual),
  (actual, wanted) => new RegExp(`^(?:${wanted})$`, 'i').test(actual),
];

interface Condition {
  /** As the test wrote it, for a message. */
  readonly written: string;
  readonly keep: (nodes: TestedNode[], root: TestedNode) => TestedNode[];
}

/** Describes the components to find. Each method returns a new description with one more condition. */
export class On {
  readonly #conditions: readonly Condition[];

  /** @internal */
  constructor(conditions: readonly Condition[] = []) {
    this.#conditions = conditions;
  }

  /** @internal */
  static matches(on: unknown, root: TestedNode): TestedNode[] {
    if (!(on instanceof On))
      throw parameterError('UiTest', "a description such as ON.id('add')", on);
    return on.#conditions.reduce((nodes, { keep }) => keep(nodes, root), nodesFrom(root).slice(1));
  }

  text = this.#byText('text');
  id = this.#byText('id');
  /** The name of `id` in `BY`. */
  key = this.#byText('id');
  type = this.#byText('type');
  hint = this.#byText('hint');
  description = this.#byText('description');
  clickable = this.#byFlag('clickable');
  longClickable = this.#byFlag('longClickable');
  scrollable = this.#byFlag('scrollable');
  enabled = this.#byFlag('enabled');
  selected = this.#byFlag('selected');
  checked = this.#byFlag('checked');
  checkable = this.#byFlag('checkable');
  isBefore = this.#byPlace('isBefore', (anchor, all) => all.slice(0, all.indexOf(anchor)));
  isAfter = this.#byPlace('isAfter', (anchor, all) => all.slice(all.indexOf(anchor) + 1));
  within = this.#byPlace('within', (anchor) => nodesFrom(anchor).slice(1));

  /** A device has one app, so this narrows nothing. */
  inWindow(bundleName: string): On {
    return this.#and(`inWindow(${JSON.stringify(bundleName)})`, (nodes) => nodes);
  }

  toString(): string {
    return ['ON', ...this.#conditions.map(({ written }) => written)].join('.');
  }

  #byText(trait: Trait): (wanted: string, pattern?: MatchPattern) => On {
    return (wanted, pattern = MatchPattern.EQUALS) => {
      const compare = COMPARISONS[pattern];
      if (typeof wanted !== 'string') throw parameterError(`ON.${trait}`, 'a string', wanted);
      if (!compare) throw parameterError(`ON.${trait}`, 'a MatchPattern', pattern);
      return this.#and(`${trait}(${JSON.stringify(wanted)})`, (nodes) =>
        nodes.filter((node) => compare(String(TRAITS[trait](node)), wanted)),
      );
    };
  }

  #byFlag(trait: Trait): (wanted?: boolean) => On {
    return (wanted = true) =>
      this.#and(`${trait}(${wanted})`, (nodes) =>
        nodes.filter((node) => TRAITS[trait](node) === wanted),
      );
  }

  #byPlace(
    name: string,
    around: (anchor: TestedNode, all: TestedNode[]) => TestedNode[],
  ): (other: On) => On {
    return (other) =>
      this.#and(`${name}(${String(other)})`, (nodes, root) => {
        const all = nodesFrom(root);
        const allowed = new Set(On.matches(other, root).flatMap((anchor) => around(anchor, all)));
        return nodes.filter((node) => allowed.has(node));
      });
  }

  #and(written: string, keep: Condition['keep']): On {
    return new On([...this.#conditions, { written, keep }]);
  }
}
