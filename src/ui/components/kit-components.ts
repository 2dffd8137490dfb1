// The ready-made bars, chips and buttons of `@kit.ArkUI`, made of plain nodes.
import { fieldsOf } from '../tree/description.js';
import type { Behaviour, Element } from '../tree/element.js';
import { addContent, addNode } from '../tree/nodes.js';
import { textOf } from '../tree/plain-value.js';

type Options = Record<string, unknown>;
type Draw = (element: Element, options: Options) => void;

const listOf = (value: unknown): Options[] => [value ?? []].flat().map(fieldsOf);

function addTexts(element: Element, ...texts: unknown[]): void {
  for (const text of texts) addContent(element, text);
}

/** Each has a text or an icon as its `value`. */
function addButtons(element: Element, items: unknown): void {
  const isUsuallyOn = element.type !== 'ComposeTitleBar';
  for (const { value, action, isEnabled = isUsuallyOn } of listOf(items)) {
    const type = textOf(element.scope.device, value) === undefined ? 'Image' : 'Button';
    addNode(element, type, value, { onClick: action, enabled: isEnabled });
  }
}

function titleBar(element: Element, options: Options): void {
  const { router } = element.scope.window.calls;
  addNode(element, 'BackButton', undefined, { onClick: options.onCancel ?? (() => router.back()) });
  addTexts(element, options.title, options.subtitle);
  addButtons(element, options.menuItems);
  if (element.type === 'EditableTitleBar' && options.isSaveIconRequired !== false) {
    addNode(element, 'Button', 'Save', { onClick: options.onSave });
  }
}

/** A row of buttons, of which one is chosen, or with `isMultiple` any number. */
function addSegments(
  element: Element,
  items: Options[],
  { given, isMultiple }: { given: unknown; isMultiple: unknown },
  report: (chosen: number[], index: number) => void,
): void {
  let chosen = [given ?? element.state.chosen ?? []].flat() as number[];
  const mark = (): void => {
    element.state.chosen = chosen;
    for (const [index, { state }] of buttons.entries()) state.selected = chosen.includes(index);
  };
  const buttons = items.map(({ text, label, icon, enabled }, index) => {
    const onClick = (): void => {
      const others = isMultiple ? chosen.filter((other) => other !== index) : [];
      chosen = isMultiple && chosen.includes(index) ? others : [...others, index];
      mark();
      report([...chosen], index);
    };
    const button = addNode(element, 'Button', text ?? fieldsOf(label).text, { onClick, enabled });
    if (icon) addNode(button, 'Image', icon);
    return button;
  });
  mark();
}

const segmentsV2: Draw = (element, options) => {
  const isMultiple = element.type!.startsWith('Multi');
  const name = isMultiple ? 'selectedIndexes' : 'selectedIndex';
  addSegments(
    element,
    listOf(options.items),
    { given: options[name], isMultiple },
    (all, index) => {
      element.description!.assign(name, isMultiple ? all : index);
      element.call(options[`$${name}`], isMultiple ? all : index);
      element.call(options.onItemClicked, index);
    },
  );
};

const DRAW: Record<string, Draw> = {
  ComposeTitleBar: titleBar,
  EditableTitleBar: titleBar,
  SubHeader(element, { primaryTitle, secondaryTitle, titleBuilder, select, operationItem }) {
    addTexts(element, ...(titleBuilder ? [titleBuilder] : [primaryTitle, secondaryTitle]));
    const { options, selected, value, onSelect } = fieldsOf(select);
    if (options) addNode(element, 'Select', options, { selected, value, onSelect });
    addButtons(element, operationItem);
  },
  ComposeListItem(element, { contentItem, operateItem }) {
    const { primaryText, secondaryText, description } = fieldsOf(contentItem);
    const operate = fieldsOf(operateItem);
    addTexts(element, primaryText, secondaryText, description, operate.text);
    const toggles = {
      switch: ['Toggle', 'isOn'],
      checkbox: ['Checkbox', 'select'],
      radio: ['Radio', 'checked'],
    };
    for (const [name, [type, flag]] of Object.entries(toggles)) {
      const { isCheck, onChange } = fieldsOf(operate[name]);
      if (operate[name]) addNode(element, type!, undefined, { [flag!]: isCheck, onChange });
    }
    if (operate.button) addNode(element, 'Button', fieldsOf(operate.button).text);
    addButtons(element, [operate.icon ?? [], operate.subIcon ?? [], operate.arrow ?? []].flat());
  },
  Chip(element, { label, suffixIcon, onClicked, onClose, allowClose, enabled }) {
    addNode(element, 'Button', fieldsOf(label).text, { onClick: onClicked, enabled });
    const { src, action } = fieldsOf(suffixIcon);
    if (src) addNode(element, 'Image', src, { onClick: action, enabled });
    else if (allowClose !== false) addNode(element, 'Button', '×', { onClick: onClose, enabled });
  },
  ChipGroup(element, { items, selectedIndexes, multiple, onChange }) {
    const given = selectedIndexes ?? element.state.chosen ?? [0];
    addSegments(element, listOf(items), { given, isMultiple: multiple }, (all) =>
      element.call(onChange, all),
    );
  },
  SegmentButton(element, { options, selectedIndexes, onItemClicked }) {
    const { buttons, multiply } = fieldsOf(options);
    const choice = { given: selectedIndexes, isMultiple: multiply };
    addSegments(element, listOf(buttons), choice, (all, index) => {
      element.description!.assign('selectedIndexes', all);
      element.call(onItemClicked, index);
    });
  },
  TabSegmentButtonV2: segmentsV2,
  CapsuleSegmentButtonV2: segmentsV2,
  MultiCapsuleSegmentButtonV2: segmentsV2,
};

export const KIT_COMPONENTS = Object.fromEntries(
  Object.entries(DRAW).map(([type, draw]) => {
    const create = (element: Element): Behaviour => ({
      update() {
        element.clear();
        draw(element, element.description!.options);
      },
    });
    return [type, create];
  }),
);

class SegmentButtonOptions {
  static tab = (options: object): object => new this({ ...options, type: 'tab' });
  static capsule = (options: object): object => new this({ ...options, type: 'capsule' });

  constructor(options: object) {
    Object.assign(this, options);
  }
}

/** The classes in which an app hands them their items. */
export const KIT_OPTIONS = {
  SegmentButtonOptions,
  SegmentButtonV2Items: function (items: Iterable<unknown>): unknown[] {
    return [...items];
  },
};
