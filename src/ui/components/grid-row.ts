import { screenSizeOf } from '../../system/arkui/display.js';
import { fieldsOf } from '../tree/description.js';
import type { Behaviour, Element } from '../tree/element.js';

const NAMES = ['xs', 'sm', 'md', 'lg', 'xl', 'xxl'];
const DEFAULT_LIMITS = ['320vp', '600vp', '840vp'];

/** It reports its breakpoint when it is first laid out, and the window never changes after that. */
export function gridRow(element: Element): Behaviour {
  const { device, window } = element.scope;
  window.updates.afterwards(element, () => {
    const { value, reference } = fieldsOf(element.attributes.breakpoints);
    const { width } = reference === 'ComponentSize' ? element.size : screenSizeOf(device);
    const limits: unknown[] = Array.isArray(value) ? value : DEFAULT_LIMITS;
    const reached = limits.filter((limit) => width >= parseFloat(String(limit)));
    element.fire('onBreakpointChange', NAMES[reached.length]);
  });
  return {};
}
