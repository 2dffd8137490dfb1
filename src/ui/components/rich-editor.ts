// A RichEditor holds text and images. Styles are kept with their spans, and are not drawn.
import { arkUiEnum } from '../globals/enums.js';
import { fieldsOf } from '../tree/description.js';
import type { Behaviour, Element } from '../tree/element.js';
import { addNode } from '../tree/nodes.js';
import { textOf } from '../tree/plain-value.js';
import { accepting, addUnemulated, attach } from './controllers.js';
import { enterKeyOf } from './fields.js';

interface Span {
  readonly style: object;
  readonly image?: unknown;
}

/** One position in the editor: a character, or an image. Neighbours of one span share it. */
type Place = readonly [char: string, span: Span];

const PLAIN = {
  fontColor: '#FF000000',
  fontSize: 16,
  fontStyle: arkUiEnum('FontStyle')!.Normal,
  fontWeight: 10,
  fontFamily: 'HarmonyOS Sans',
  decoration: { type: arkUiEnum('TextDecorationType')!.None, color: '#FF000000' },
};

const contents = new WeakMap<Element, Content>();

class Content {
  places: Place[] = [];
  caret = 0;
  typingStyle = {};

  constructor(private readonly element: Element) {}

  /** The start and the end that options name. By default, everything. */
  range(options: unknown): [number, number] {
    const { length } = this.places;
    const { start = 0, end = -1 } = fieldsOf(options) as { start?: number; end?: number };
    const ends = [Math.max(start, 0), end < 0 ? length : end].map((at) => Math.min(at, length));
    return [Math.min(...ends), Math.max(...ends)];
  }

  spans([from, to] = this.range({})): object[] {
    const starts = this.places.flatMap(([, span], at) =>
      span === this.places[at - 1]?.[1] ? [] : at,
    );
    return starts.flatMap((start, spanIndex) => {
      const end = starts[spanIndex + 1] ?? this.places.length;
      if (end <= from || start >= to) return [];
      const { style, image } = this.places[start]![1];
      const value = this.places.slice(start, end).map(([char]) => char);
      return {
        spanPosition: { spanIndex, spanRange: [start, end] },
        offsetInSpan: [Math.max(from, start) - start, Math.min(to, end) - start],
        ...(image
          ? { valueResourceStr: image, imageStyle: style }
          : { value: value.join(''), textStyle: { ...PLAIN, ...style } }),
      };
    });
  }

  replace([start, end]: [number, number], chars: string[], span: Span): void {
    const { element } = this;
    const added = chars.map((char): Place => [char, span]);
    this.places = [...this.places.slice(0, start), ...added, ...this.places.slice(end)];
    this.caret = start + chars.length;
    element.text = this.places.map(([char]) => char).join('');
    element.clear();
    for (const [, { image }] of this.places) if (image) addNode(element, 'ImageSpan', image);
    element.fire('onDidChange', { start, end }, { start, end: this.caret });
    element.scope.window.updates.schedule();
  }

  /** Gives the index of the new span. */
  add(chars: string[], span: Span, options: unknown): number {
    const [at] = this.range({ start: fieldsOf(options).offset ?? this.places.length });
    this.replace([at, at], chars, span);
    return at === 0 ? 0 : this.spans([0, at]).length;
  }
}

export class RichEditorController extends accepting(`closeSelectionMenu setSelection
updateParagraphStyle setTypingParagraphStyle scrollToVisible`) {
  get #content(): Content | undefined {
    return this.element && contents.get(this.element);
  }

  addTextSpan(value: unknown, options?: unknown): number {
    const text = this.element && textOf(this.element.scope.device, value);
    const span = { style: fieldsOf(fieldsOf(options).style) };
    return this.#content?.add(text?.split('') ?? [], span, options) ?? 0;
  }

  addImageSpan(image: unknown, options?: unknown): number {
    const span = { image, style: fieldsOf(fieldsOf(options).imageStyle) };
    return this.#content?.add([''], span, options) ?? 0;
  }

  getSpans(range?: unknown): object[] {
    return this.#content?.spans(this.#content.range(range)) ?? [];
  }

  deleteSpans(range?: unknown): void {
    this.#content?.replace(this.#content.range(range), [], { style: {} });
  }

  updateSpanStyle(options: unknown): void {
    const content = this.#content;
    if (!content) return;
    const [start, end] = content.range(options);
    const restyled = new Map<Span, Span>();
    content.places = content.places.map(([char, span], at) => {
      if (at < start || at >= end) return [char, span];
      const change = fieldsOf(fieldsOf(options)[span.image ? 'imageStyle' : 'textStyle']);
      if (!restyled.has(span)) restyled.set(span, { ...span, style: { ...span.style, ...change } });
      return [char, restyled.get(span)!];
    });
  }

  getCaretOffset(): number {
    return this.#content?.caret ?? -1;
  }

  setCaretOffset(offset: number): boolean {
    const content = this.#content;
    if (!content || offset < 0 || offset > content.places.length) return false;
    content.caret = offset;
    return true;
  }

  /** Nothing is ever selected. */
  getSelection(): object {
    return { selection: [this.getCaretOffset(), this.getCaretOffset()], spans: [] };
  }

  getTypingStyle(): object {
    return { ...PLAIN, ...this.#content?.typingStyle };
  }

  setTypingStyle(style: unknown): void {
    if (this.#content) this.#content.typingStyle = fieldsOf(style);
  }

  stopEditing(): void {
    this.element?.scope.window.focus();
  }
}

addUnemulated(
  RichEditorController,
  `addSymbolSpan addBuilderSpan getParagraphs toStyledString fromStyledString getLayoutManager
  getPreviewText getCaretRect isEditing deleteBackward setStyledPlaceholder`,
);

export function richEditor(element: Element): Behaviour {
  const { window } = element.scope;
  const content = new Content(element);
  contents.set(element, content);
  element.text = '';
  const deleteAll = (): boolean => {
    const { length } = content.places;
    if (length === 0) return true;
    const deletion = {
      offset: 0,
      length,
      direction: arkUiEnum('RichEditorDeleteDirection')!.BACKWARD,
      richEditorDeleteSpans: content.spans(),
    };
    if (element.fire('aboutToDelete', deletion) === false) return false;
    content.replace([0, length], [], { style: {} });
    element.fire('onDeleteComplete');
    return true;
  };
  return {
    update(isFirst) {
      attach(element.description!.options.controller, element);
      element.state.placeholder = [element.attributes.placeholder].flat()[0];
      if (isFirst) window.updates.afterwards(element, () => element.fire('onReady'));
    },
    tap: () => window.focus(element),
    fired(event) {
      if (event === 'onFocus' || event === 'onBlur')
        element.fire('onEditingChange', event === 'onFocus');
    },
    submit: () =>
      void element.fire('onSubmit', enterKeyOf(element, 'NEW_LINE'), {
        text: element.text,
        keepEditableState() {},
      }),
    enter(typed) {
      window.focus(element);
      const { maxLength } = element.attributes;
      const text =
        typeof maxLength === 'number' && maxLength >= 0 ? typed.slice(0, maxLength) : typed;
      const range = [0, text.length];
      const span = {
        spanPosition: { spanIndex: 0, spanRange: range },
        offsetInSpan: range,
        value: text,
        textStyle: { ...PLAIN, ...content.typingStyle },
      };
      const change = {
        rangeBefore: { start: 0, end: content.places.length },
        replacedSpans: text ? [span] : [],
        replacedImageSpans: [],
        replacedSymbolSpans: [],
      };
      if (element.fire('onWillChange', change) === false) return;
      if (!deleteAll() || text === '') return;
      if (element.fire('aboutToIMEInput', { insertOffset: 0, insertValue: text }) === false) return;
      content.replace([0, 0], text.split(''), { style: content.typingStyle });
      element.fire('onIMEInputComplete', content.spans()[0]);
      element.fire('onDidIMEInput', { start: 0, end: text.length });
    },
  };
}
