import { fieldsOf } from '../tree/description.js';
import type { Element } from '../tree/element.js';
import { addContent, addNode } from '../tree/nodes.js';

/** Fills `slot` with the title and the menus of a `Navigation` or a `NavDestination`. */
export function drawTitleBar(slot: Element, page: Element, goBack?: () => void): void {
  slot.clear();
  const { title = page.given('title'), menus = page.given('menus') } = designedBar(page);
  if (page.attributes.hideTitleBar || !(title ?? menus ?? goBack)) return;
  const bar = addNode(slot, 'TitleBar');
  if (goBack && !page.attributes.hideBackButton) {
    addNode(bar, 'BackButton', undefined, { onClick: goBack });
  }
  const { main, sub } = fieldsOf(title);
  for (const part of [main ?? title, sub ?? page.given('subTitle')]) addContent(bar, part);
  addActions(bar, menus);
}

/** What `.titleBar()` of an `HdsNavigation` says, in the form of `.title()` and `.menus()`. */
function designedBar(page: Element): { title?: unknown; menus?: unknown } {
  const { title, menu } = fieldsOf(fieldsOf(page.given('titleBar')).content);
  const { mainTitle: main, subTitle: sub } = fieldsOf(title);
  const { value: items } = fieldsOf(menu);
  const contents = Array.isArray(items)
    ? items.map((item) => fieldsOf(fieldsOf(item).content))
    : undefined;
  return {
    title: main && { main, sub },
    menus: contents?.map((content) => ({ ...content, value: content.label })),
  };
}

export function drawToolBar(slot: Element, page: Element): void {
  slot.clear();
  const given = page.given('toolbarConfiguration') ?? page.given('toolBar');
  if (!given || page.attributes.hideToolBar) return;
  addActions(addNode(slot, 'ToolBar'), fieldsOf(given).items ?? given);
}

/** A builder, or a list of `{ value, icon, action }`. */
export function addActions(parent: Element, actions: unknown): void {
  if (!Array.isArray(actions)) return addContent(parent, actions);
  for (const { value, icon, action, enabled, isEnabled } of actions.map(fieldsOf)) {
    const attributes = { onClick: action, enabled: enabled ?? isEnabled };
    const item = addNode(parent, 'MenuItem', { content: value }, attributes);
    if (icon) addNode(item, 'Image', icon);
  }
}
