// Guesses what a field wants, from its type, its placeholder and the label before it.
import { isField, type Part, type View } from '../../scenario/view.js';
import type { Dice } from './dice.js';

/** The first that matches wins. */
const KINDS = {
  password: /pass(word|wd|code)|pwd|密码|口令/i,
  email: /e-?mail|邮箱|邮件/i,
  code: /\bpin\b|captcha|verif|\bcode\b|验证码/i,
  phone: /phone|mobile|\btel\b|手机|电话/i,
  account: /user ?_?name|account|log ?in|\buser\b|账号|帐号|用户名|学号|工号/i,
  date: /\bdate\b|yyyy|birthday|日期|生日|\d{4}-\d\d/i,
  time: /hh:mm|\btime\b|时间|\d:\d\d/i,
  address: /\burl\b|https?:|\blink\b|网址|链接/i,
  small:
    /\b(age|quantity|qty|count|score|stock|minutes|hours|days|rating|servings|priority)\b|how many|年龄|数量|分数|成绩|次数|库存|分钟/i,
  number:
    /number|decimal|amount|price|cost|weight|height|salary|budget|total|\bsum\b|金额|价格|单价|体重|身高|数字|工资|预算|^[¥$￥€]? ?[\d.]+$/i,
} as const;

type Kind = keyof typeof KINDS | 'text';

/** The same in every run, so that a log-in finds what a registration stored. */
const CREDENTIALS: Partial<Record<Kind, string>> = {
  password: 'Passw0rd123',
  account: 'tester01',
  email: 'tester01@example.com',
  phone: '13800138000',
  code: '123456',
};

const twoDigits = (value: number): string => String(value).padStart(2, '0');

export class Typist {
  readonly #used = new Set<string>();

  /** `literalsNear` gives the texts that a file compares something with. */
  constructor(
    private readonly dice: Dice,
    private readonly today: Date,
    private readonly literalsNear: (place: string) => readonly string[],
  ) {}

  /** Undefined if there is nothing to choose from. With `doubtsGuess`, a number for a text or the reverse. */
  textFor(view: View, part: Part, doubtsGuess: boolean): string | undefined {
    if (!isField(part)) return this.#choiceFor(part);
    const { dice } = this;
    const { maxLength, inputFilter, type } = part.node.attributes;
    let kind = kindOf(view, part);
    const isLogIn = view.parts.some(
      (other) =>
        other.isReachable && isField(other) && /^(password|code)$/.test(kindOf(view, other)),
    );
    if (isLogIn && CREDENTIALS[kind]) {
      const literals = this.literalsNear(part.element.place);
      if (literals.length > 0 && dice.chance(0.5)) return dice.pick(literals);
      const wantsDigits = /number/i.test(String(type)) && kind !== 'phone';
      const text = wantsDigits
        ? kind === 'account'
          ? CREDENTIALS.phone!
          : CREDENTIALS.code!
        : CREDENTIALS[kind]!;
      return typeof maxLength === 'number' ? text.slice(0, maxLength) : text;
    }
    const filter = String([inputFilter].flat()[0]);
    if (kind === 'text' && /\\d|0-9/.test(filter) && !/a-z|\\w/i.test(filter)) kind = 'number';
    if (doubtsGuess) kind = kind === 'text' ? 'small' : 'text';
    for (let tries = 0; ; tries++) {
      const text = this.#made(kind).slice(
        0,
        typeof maxLength === 'number' && maxLength > 0 ? maxLength : undefined,
      );
      if (this.#used.has(text) && tries < 5) continue;
      this.#used.add(text);
      return text;
    }
  }

  #made(kind: Kind): string {
    const { dice } = this;
    switch (kind) {
      case 'email':
        return `${this.#word().toLowerCase()}@example.com`;
      case 'address':
        return `https://example.com/${this.#word().toLowerCase()}`;
      case 'phone':
        return `139${dice.between(10_000_000, 99_999_999)}`;
      case 'code':
        return String(dice.between(100_000, 999_999));
      case 'date':
        return this.#date();
      case 'time':
        return this.#time();
      case 'small':
        return String(dice.between(2, 30));
      case 'number':
        return String(dice.between(11, 199));
      default:
        return this.#word();
    }
  }

  /** Such as Kobumi: one can say it, and no app has it. */
  #word(): string {
    const letter = (letters: string): string => this.dice.pick([...letters]);
    return (
      letter('KZVJ') +
      letter('aou') +
      letter('bgzv') +
      letter('aiou') +
      letter('kmzv') +
      letter('aiou')
    );
  }

  #date(): string {
    const day = new Date(
      this.today.getTime() + this.dice.pick([-20, -1, 0, 0, 1, 20]) * 86_400_000,
    );
    return `${day.getFullYear()}-${twoDigits(day.getMonth() + 1)}-${twoDigits(day.getDate())}`;
  }

  #time(): string {
    return `${twoDigits(this.dice.between(0, 23))}:${twoDigits(this.dice.between(0, 59))}`;
  }

  #choiceFor({ node: { type, attributes } }: Part): string | undefined {
    const { dice } = this;
    const number = (value: unknown, fallback: number): number =>
      typeof value === 'number' ? value : fallback;
    if (type === 'Slider')
      return String(dice.between(number(attributes.min, 0), number(attributes.max, 100)));
    if (type === 'Rating') return String(dice.between(1, number(attributes.stars, 5)));
    if (type === 'PatternLock') return '0,1,2,5,8';
    if (type === 'TimePicker') return this.#time();
    if (type !== 'TextPicker') return this.#date();
    const range: unknown[] = [attributes.range ?? []].flat();
    const options: unknown[] = Array.isArray(range[0]) ? range[0] : range;
    const option = dice.pick(options) as string | { text?: string } | undefined;
    return typeof option === 'object' ? option.text : option;
  }
}

function kindOf({ parts }: View, part: Part): Kind {
  const { type, placeholder } = part.node.attributes;
  const before = parts
    .slice(0, parts.indexOf(part))
    .findLast((other) => other.node.text || isField(other));
  const label =
    before && !isField(before) && before.node.text!.length <= 16 && /\p{L}/u.test(before.node.text!)
      ? before.node.text
      : undefined;
  const guess = (clue: unknown): Kind | undefined =>
    typeof clue === 'string'
      ? (Object.entries(KINDS).find(([, pattern]) => pattern.test(clue))?.[0] as Kind | undefined)
      : undefined;
  const byType = guess(type);
  const isVague =
    !placeholder ||
    /^(请输入|请填写|please|enter|required|optional)\W*\w*$/i.test(
      JSON.stringify(placeholder).slice(1, -1),
    );
  const byWords = guess(placeholder) ?? guess(part.node.id) ?? (isVague ? guess(label) : undefined);
  const wantsDigits =
    byWords !== undefined && /^(code|phone|small|account|password)$/.test(byWords);
  return (byType === 'number' && wantsDigits ? byWords : byType) ?? byWords ?? 'text';
}
