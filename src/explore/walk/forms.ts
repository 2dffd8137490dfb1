// Fills forms in.
import { isField, isTicked } from '../../scenario/view.js';
import type { Hands, Option } from './hands.js';

/** The labels of buttons that tend to store something, and of those that tend to give up. */
export const LIKELY =
  /save|add|\bok\b|confirm|submit|done|create|new|send|log ?in|sign|register|plus|edit|保存|添加|新增|新建|确定|确认|提交|完成|发送|登录|注册|同意|编辑|^\+/i;
export const UNLIKELY = /cancel|close|back|exit|log ?out|取消|关闭|返回|退出/i;

export class Forms {
  constructor(private readonly hands: Hands) {}

  /** Fills the form before its button: all of it, or the fields since the button before. */
  async prepare(device: string, options: readonly Option[], button: Option): Promise<void> {
    const before = options.slice(0, options.indexOf(button));
    const start = before.findLastIndex(
      ({ part }, at) =>
        part.node.type === 'Button' &&
        before[at - 1]?.verb === 'type' &&
        before.slice(at).some(({ verb }) => verb === 'type'),
    );
    const near = new Set(before.slice(start + 1).map(({ key }) => key));
    const roll = this.hands.dice.fraction();
    if (roll < 0.1 || UNLIKELY.test(button.name)) return;
    const isLikely = LIKELY.test(button.name) || button.part.node.type === 'Button';
    await this.fill(device, ({ key }) => roll < 0.6 || near.has(key), isLikely);
    const isForm = options.some(({ part }) => isField(part));
    if (isLikely && isForm && this.hands.dice.chance(0.25)) await this.#choose(device, before);
  }

  /** Taps one of each row of chips, such as the categories. */
  async #choose(device: string, before: readonly Option[]): Promise<void> {
    const { hands } = this;
    const { shape } = hands.look(device);
    const chips = before.filter(({ part, verb }) => part.row && verb === 'tap');
    for (const place of [...new Set(chips.map(({ part }) => part.element.place))].slice(0, 3)) {
      const chip = hands.oneOf(
        device,
        hands.dice.pick(chips.filter(({ part }) => part.element.place === place)).key,
      );
      if (chip && hands.mayGoOn && hands.look(device).shape === shape)
        await hands.move(device, chip);
    }
  }

  /** False if there is no keypad. The digits are always the same, so that a code can be repeated. */
  async dial(device: string): Promise<boolean> {
    const { hands } = this;
    const keys = (): Option[] =>
      hands
        .optionsOn(hands.look(device))
        .filter(({ name, verb }) => verb === 'tap' && /^\d$/.test(name));
    if (new Set(keys().map(({ name }) => name)).size < 10) return false;
    const { shape } = hands.look(device);
    for (const digit of '135790'.slice(0, hands.dice.pick([2, 4, 6, 6]))) {
      const key = keys().find(({ name }) => name === digit);
      if (key && hands.mayGoOn && hands.look(device).shape === shape) await hands.move(device, key);
    }
    return true;
  }

  /** Types into the empty fields. With `ticks`, it may also agree to terms and choose among options. */
  async fill(device: string, isWanted: (option: Option) => boolean, ticks = true): Promise<void> {
    const done = new Set<number>();
    const { shape } = this.hands.look(device);
    const wantsTicks = ticks && this.hands.dice.chance(0.6);
    while (this.hands.mayGoOn && done.size < 10 && this.hands.look(device).shape === shape) {
      const next = this.hands.optionsOn(this.hands.look(device)).find((option) => {
        const { part, verb, isEnabled } = option;
        const isOpen = isField(part)
          ? verb === 'type' && /^0?$/.test(part.node.text ?? '')
          : wantsTicks &&
            !part.row &&
            verb === 'tap' &&
            (part.node.type !== 'Toggle' || part.node.attributes.type === 'Checkbox') &&
            isTicked(part) === false;
        return isOpen && isEnabled && !done.has(part.node.handle) && isWanted(option);
      });
      if (!next) return;
      done.add(next.part.node.handle);
      await this.hands.move(device, next);
    }
  }

  async vary(device: string): Promise<void> {
    const look = this.hands.look(device);
    const route = this.hands.routeOf(device);
    const visit = route.slice(
      route.findLastIndex(({ shape, stored }) => shape !== look.shape || stored) + 1,
    );
    const untouched = this.hands
      .optionsOn(look)
      .filter(
        ({ key, verb, part, isEnabled }) =>
          isEnabled &&
          !visit.some(({ control }) => control === key) &&
          (verb === 'type' || (!part.row && isTicked(part) !== undefined)),
      );
    // A form that opens filled in is there to be edited.
    const isEdit =
      visit.length === 0 && untouched.some(({ part }) => isField(part) && part.node.text);
    if (untouched.length > 0 && this.hands.dice.chance(isEdit ? 0.8 : 0.12))
      await this.hands.move(device, this.hands.dice.pick(untouched));
  }
}
