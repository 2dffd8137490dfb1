import type { TestedNode } from './tested-screen.js';

const FIELDS = ['TextInput', 'TextArea', 'Search'];
const CHECKABLE = ['Toggle', 'Checkbox', 'CheckboxGroup', 'Radio'];
const SCROLLABLE = ['List', 'Grid', 'Scroll', 'Swiper', 'WaterFlow'];

const text = (value: unknown): string => (typeof value === 'string' ? value : '');

/** What UiTest can ask about a node. */
export const TRAITS = {
  text: (node) => text(node.text),
  id: (node) => text(node.id),
  type: (node) => node.type,
  hint: ({ attributes }) => text(attributes.placeholder),
  description: ({ attributes }) => text(attributes.accessibilityDescription),
  clickable: ({ type, attributes }) =>
    'onClick' in attributes || ['Button', 'Select', ...FIELDS, ...CHECKABLE].includes(type),
  longClickable: ({ type, attributes }) => 'bindContextMenu' in attributes || FIELDS.includes(type),
  scrollable: ({ type }) => SCROLLABLE.includes(type),
  enabled: ({ attributes }) => attributes.enabled !== false,
  selected: ({ attributes }) => attributes.selected === true,
  checkable: ({ type }) => CHECKABLE.includes(type),
  checked: ({ attributes: { isOn, select, selectAll, checked } }) =>
    [isOn, select, selectAll, checked].includes(true),
} satisfies Record<string, (node: TestedNode) => string | boolean>;

export type Trait = keyof typeof TRAITS;
