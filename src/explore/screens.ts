// What the explorer makes of a screen.
import { type Control, controlsOf } from '../scenario/controls.js';
import type { InputStep } from '../scenario/step.js';
import { firstMatch } from '../scenario/target-of.js';
import { isField, isTicked, type Part, type View } from '../scenario/view.js';
import type { Shown, Sight } from './trace.js';
import type { TypedTexts } from './typed-texts.js';

/** One screen at one moment. It works out each thing when that is first asked for. */
export class Look {
  #controls: Control[] | undefined;
  #shape: string | undefined;

  constructor(readonly view: View) {}

  get isEmpty(): boolean {
    return this.view.parts.length === 0;
  }

  get controls(): Control[] {
    return (this.#controls ??= controlsOf(this.view));
  }

  /** The same whatever the lists hold. */
  get shape(): string {
    if (this.#shape !== undefined) return this.#shape;
    const outsideLists = this.controls.filter(({ part }) => !part.row).map(({ part }) => part);
    const frames = this.view.parts.filter(
      ({ node, isReachable }, index) =>
        index === 0 ||
        (isReachable && /^(NavDestination|TabContent|Dialog|Sheet|Menu)$/.test(node.type)),
    );
    const places = [...frames, ...outsideLists].map(({ element }) => element.place);
    const tab = this.view.parts.findLast(({ node }) => node.type === 'Tabs')?.element.state.index;
    return (this.#shape = [...new Set(places), typeof tab === 'number' ? tab : ''].join(' '));
  }

  get shown(): Shown {
    const shown = new Map<string, { texts: string[]; isInList: boolean }>();
    for (const part of this.view.parts) {
      const ticked = isTicked(part);
      const text = ticked === undefined ? part.node.text : tickInWords(part, ticked);
      if (!text || part.isInToast || isField(part)) continue;
      const { place } = part.element;
      const drawn = shown.get(place) ?? { texts: [], isInList: false };
      drawn.texts.push(text);
      drawn.isInList ||= part.row !== undefined;
      shown.set(place, drawn);
    }
    for (const { texts } of shown.values()) texts.sort();
    return shown;
  }

  get allText(): string {
    return this.view.parts.flatMap(({ node }) => node.text || []).join('\n');
  }

  /** Undefined if nothing on the screen is the step's target. */
  sightOf(step: InputStep, typed: TypedTexts): Sight | undefined {
    const outside = this.view.parts.filter(({ row, isInToast }) => !row && !isInToast);
    const seen = {
      shape: this.shape,
      typed: typed.in(outside.map(({ node }) => node.text).join('\n')).join(),
    };
    if (step.do === 'back')
      return this.isEmpty ? undefined : { ...seen, control: String(this.view.canGoBack) };
    const part = firstMatch(this.view, step.target);
    if (!part) return undefined;
    const beside = typeof step.target === 'string' ? undefined : step.target.beside;
    let { row } = part;
    while (row && beside && !row.parts.some(({ node }) => node.text?.includes(beside)))
      row = row.outer;
    const label = step.do === 'type' ? '' : part.node.text?.replace(/[\d.,]+/g, '');
    return { ...seen, control: [part.node.type, label, isTicked(part), row !== undefined].join() };
  }
}

function tickInWords({ row }: Part, ticked: boolean): string {
  const label = row?.parts.find(({ node }) => node.text)?.node.text;
  return `${ticked ? 'a tick' : 'no tick'}${label ? ` at ${label}` : ''}`;
}
