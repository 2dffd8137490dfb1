// A step in the languages of the page.
import type { ScreenTarget } from '../../emulator/screen-search.js';
import { isInput, type Step } from '../../scenario/step.js';
import { stepInWords } from '../../scenario/words.js';
import type { Said } from '../scenario-protocol.js';

const UNITS = [
  ['天', 86_400_000],
  ['小时', 3_600_000],
  ['分钟', 60_000],
  ['秒', 1000],
  ['毫秒', 1],
] as const;

const DIRECTIONS = { left: '左', right: '右', up: '上', down: '下' };

export function saidOf(step: Step): Said {
  const writes = isInput(step) ? step.killAfter : undefined;
  const killed = writes ? `；应用在 ${writes} 次写入后被终止，并重新启动` : '';
  return { en: stepInWords(step), 'zh-CN': actionInChinese(step) + killed };
}

function durationInChinese(ms: number): string {
  const [unit, length] = UNITS.find(([, length]) => ms % length === 0) ?? UNITS[4];
  return `${ms / length} ${unit}`;
}

function targetInChinese(target: ScreenTarget): string {
  if (typeof target === 'string') return `“${target}”`;
  const { text, contains, placeholder, id, image, type, beside, index } = target;
  const label = text ?? contains;
  const name = label ?? placeholder ?? id ?? image;
  const noun = placeholder === undefined ? (type ?? (image ? '图片' : '组件')) : '输入框';
  return [
    beside !== undefined && `“${beside}”旁的`,
    index && `第 ${index + 1} 个`,
    label === undefined && noun,
    name !== undefined && `“${name}”`,
  ]
    .filter(Boolean)
    .join('');
}

function actionInChinese(step: Step): string {
  if (step.do === 'wait') return `等待 ${durationInChinese(step.ms)}`;
  if (step.do === 'heal') return '网络分区结束';
  if (step.do === 'partition')
    return `网络分区：${step.groups.map((group) => group.join('、')).join(' | ')}`;
  const on = `在 ${step.device} 上，`;
  const target = 'target' in step ? targetInChinese(step.target) : '';
  switch (step.do) {
    case 'tap':
      return `${on}点击${target}`;
    case 'doubleTap':
      return `${on}双击${target}`;
    case 'longPress':
      return `${on}长按${target}`;
    case 'submit':
      return `${on}在${target}中按回车`;
    case 'type':
      return `${on}向${target}输入“${step.text}”`;
    case 'swipe':
      return `${on}在${target}上向${DIRECTIONS[step.direction]}滑动`;
    case 'touch':
      return `${on}用手指划过${target}`;
    case 'back':
      return `${on}按返回键`;
    case 'expect':
      return `${on}${step.absent ? '不应' : '应当'}显示${target}`;
    case 'offline':
      return `让 ${step.device} 离线`;
    case 'online':
      return `让 ${step.device} 上线`;
    case 'kill':
      return `${on}终止应用`;
    case 'launch':
      return `${on}启动应用`;
    case 'restart':
      return `${on}终止应用并重新启动`;
    case 'install':
      return `${on}更新应用并启动`;
    case 'continue':
      return `${on}把应用接续到 ${step.to}`;
    case 'collaborate':
      return `让 ${step.device} 与 ${step.to} 协同`;
    case 'shiftClock':
      return `${on}把时钟调${step.ms < 0 ? '慢' : '快'} ${durationInChinese(Math.abs(step.ms))}`;
    case 'link':
      return `把 ${step.device} 与 ${step.to} 的链路设为延迟 ${step.latencyMs ?? 0} 毫秒、抖动 ${step.jitterMs ?? 0} 毫秒、丢包率 ${step.dropRate ?? 0}`;
  }
}
