// Hands what the user does on the page to the app.
import { Signal } from '../../base/signal.js';
import { EmulatedDevice } from '../../emulator/emulated-device.js';
import type { InputStep } from '../../scenario/step.js';
import { type Part, type View, viewOf } from '../../scenario/view.js';
import type { ScreenAction } from '../screen-protocol.js';

type Untargeted<Step> = Step extends unknown ? Omit<Step, 'device' | 'target'> : never;

/** One whole tap, press, text, touch or Back, as a step of a scenario would do it. */
export interface FinishedInput {
  readonly device: EmulatedDevice;
  readonly step: Untargeted<InputStep>;
  /** The screen as it was before the input began. */
  readonly view: View;
  /** The node in `view` that took it. Back has none. */
  readonly part: Part | undefined;
}

export class Inputs {
  readonly finished = new Signal<FinishedInput>();
  #touch: { view: View; points: [number, number][] } | undefined;

  dispatch(device: EmulatedDevice, { action, handle, text, points }: Required<ScreenAction>): void {
    const { input } = device.screen;
    if (!input) return;
    const view = viewOf(EmulatedDevice.unwrap(device));
    const tell = (step: FinishedInput['step'], before = view): void => {
      const part = before.parts.find(({ node }) => node.handle === handle);
      if (part || step.do === 'back') this.finished.emit({ device, step, view: before, part });
    };
    switch (action) {
      case 'tap':
      case 'longPress':
      case 'submit':
        tell({ do: action });
        return input[action](handle);
      case 'type':
        tell({ do: 'type', text });
        return input.enter(handle, text);
      case 'back':
      case 'dismiss':
        tell({ do: 'back' });
        return input[action]();
      case 'down':
      case 'move':
      case 'up':
        if (action === 'down') this.#touch = { view, points: [] };
        for (const [x, y] of points) {
          this.#touch?.points.push([x, y]);
          input.touch(handle, action, { x, y });
        }
        if (action === 'up' && this.#touch)
          tell({ do: 'touch', points: this.#touch.points }, this.#touch.view);
    }
  }
}
