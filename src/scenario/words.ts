// Says a step as a person would.
import { quote } from '../base/text.js';
import type { ScreenTarget } from '../emulator/screen-search.js';
import { isInput, type Step } from './step.js';

const UNITS = [
  ['day', 86_400_000],
  ['hour', 3_600_000],
  ['minute', 60_000],
  ['second', 1000],
  ['millisecond', 1],
] as const;

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;

function durationInWords(ms: number): string {
  const [unit, length] = UNITS.find(([, length]) => ms % length === 0) ?? UNITS[4];
  return counted(ms / length, unit);
}

export function targetInWords(target: ScreenTarget): string {
  if (typeof target === 'string') return quote(target);
  const { text, contains, placeholder, id, image, type, beside, index } = target;
  const label = text ?? contains;
  const named = placeholder ?? id ?? image;
  const noun = placeholder === undefined ? (type ?? (image ? 'image' : 'component')) : 'field';
  return [
    label === undefined ? `the ${noun}` : quote(label),
    label === undefined && named !== undefined && quote(named),
    index && `number ${index + 1}`,
    beside !== undefined && `beside ${quote(beside)}`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function stepInWords(step: Step): string {
  const writes = isInput(step) ? step.killAfter : undefined;
  const killed = writes
    ? `; the app is killed after ${counted(writes, 'write')}, and starts again`
    : '';
  return actionInWords(step) + killed;
}

function actionInWords(step: Step): string {
  if (step.do === 'wait') return `Wait ${durationInWords(step.ms)}`;
  if (step.do === 'heal') return 'The partitions end';
  if (step.do === 'partition')
    return `The network splits: ${step.groups.map((group) => group.join(' and ')).join(' | ')}`;
  const on = `On ${step.device},`;
  const target = 'target' in step ? targetInWords(step.target) : '';
  switch (step.do) {
    case 'tap':
      return `${on} tap ${target}`;
    case 'doubleTap':
      return `${on} double-tap ${target}`;
    case 'longPress':
      return `${on} press and hold ${target}`;
    case 'submit':
      return `${on} press Enter in ${target}`;
    case 'type':
      return `${on} type ${quote(step.text)} into ${target}`;
    case 'swipe':
      return `${on} swipe ${step.direction} on ${target}`;
    case 'touch':
      return `${on} move a finger over ${target}`;
    case 'back':
      return `${on} press Back`;
    case 'expect':
      return `${on} expect ${step.absent ? 'no ' : ''}${target}`;
    case 'offline':
    case 'online':
      return `Take ${step.device} ${step.do}`;
    case 'kill':
    case 'launch':
      return `${on} ${step.do} the app`;
    case 'restart':
      return `${on} kill the app and launch it again`;
    case 'install':
      return `${on} update the app and launch it`;
    case 'continue':
      return `${on} continue the app on ${step.to}`;
    case 'collaborate':
      return `Put ${step.device} and ${step.to} in a call`;
    case 'shiftClock':
      return `${on} set the clock ${step.ms < 0 ? 'back' : 'forward'} by ${durationInWords(Math.abs(step.ms))}`;
    case 'link':
      return `Give the link of ${step.device} and ${step.to} a latency of ${step.latencyMs ?? 0} ms, a jitter of ${step.jitterMs ?? 0} ms and a drop rate of ${step.dropRate ?? 0}`;
  }
}
