// Any name is recorded, so a slip of the pen would do nothing in silence. DevEco would refuse it.
import { closest } from '../../base/closest.js';
import type { Element } from '../tree/element.js';

const COMPONENTS = `Text Span Image Button TextInput TextArea Search Toggle Checkbox Radio Select
  Slider Divider Blank Canvas Column Row Stack Flex Scroll List ListItem Grid GridItem Swiper Tabs
  TabContent Navigation NavDestination ForEach LazyForEach`.split(/\s+/);

const ATTRIBUTES = `onClick onChange onSubmit onTouch onAppear onDisAppear onReady enabled
  visibility bindSheet bindMenu navDestination tabBar`.split(/\s+/);

/** Every node of every launch asks about the same few names. */
const innocent = new Set<string>();

export function explainSlips(
  { type, description, place, scope, isSkipped }: Element,
  isFirst: boolean,
): void {
  if (!isFirst || isSkipped) return;
  const check = (name: string, known: readonly string[]): void => {
    if (innocent.has(name)) return;
    const meant = known.includes(name) ? undefined : closest(name, known);
    if (!meant) return void innocent.add(name);
    const message = `${place}: ${name} does nothing here. Did you mean ${meant}?`;
    scope.device.hints.report('page-typo', message);
  };
  check(type!, COMPONENTS);
  for (const name of description!.attributes.keys()) check(name, ATTRIBUTES);
}
