import type { Behaviour, Element } from '../tree/element.js';
import { addNode, buildChildren } from '../tree/nodes.js';

/** The one `StepperItem` in front, and the buttons that leave it. */
export function stepper(element: Element): Behaviour {
  const [steps, buttons] = [element.append(), element.append()];
  let index = 0;
  const stepTo = (next: number, event: string): void => {
    const from = index;
    element.description!.assign('index', (index = next));
    element.fire('onChange', from, next);
    element.fire(event, from, next);
    drawButtons();
  };
  const isLast = (): boolean => index >= steps.childNodes.length - 1;
  const goOn = (): void => {
    const status = steps.childNodes[index]?.attributes.status;
    if (status === 'Disabled' || status === 'Waiting') return;
    if (status === 'Skip') element.fire('onSkip');
    else if (isLast()) element.fire('onFinish');
    else stepTo(index + 1, 'onNext');
  };
  const drawButtons = (): void => {
    const { prevLabel, nextLabel, status } = steps.childNodes[index]?.attributes ?? {};
    const goBack = (): void => stepTo(index - 1, 'onPrevious');
    const label = nextLabel ?? (isLast() ? 'Start' : 'Next');
    buttons.clear();
    if (index > 0) addNode(buttons, 'Button', prevLabel ?? 'Back', { onClick: goBack });
    addNode(buttons, 'Button', status === 'Skip' ? 'Skip' : label, { onClick: goOn });
  };
  return {
    update(isFirst) {
      if (isFirst) buildChildren(element, steps);
      index = Number(element.attributes.index ?? index);
      element.scope.window.updates.afterwards(element, drawButtons);
    },
    shownChildren: () => [...steps.childNodes.slice(index, index + 1), buttons],
  };
}
