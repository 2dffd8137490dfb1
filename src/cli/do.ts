import { resolve } from 'node:path';
import { printable } from '../base/text.js';
import { defaultDataDir } from '../device/default-device.js';
import type { AnswerOf } from '../inspector/protocol.js';
import type { Order } from '../inspector/scenario-protocol.js';
import { askInspector } from './running-inspector.js';

export interface DoFlags extends Pick<Order, 'beside' | 'index' | 'absent'> {
  readonly dataDir?: string;
}

/** `arkdata do`. */
export async function doStep(order: Order, { dataDir, ...flags }: DoFlags): Promise<void> {
  const folder = resolve(dataDir ?? defaultDataDir());
  const answer = await askInspector(folder, 'do', { ...order, ...flags });
  if (!answer) {
    throw new Error(
      `No app runs on the data folder ${folder}. Start one with "arkdata run --inspect", or name its folder with --data-dir.`,
    );
  }
  let text = '';
  for await (const line of answer) text += line;
  const { lines, failure } = JSON.parse(text) as AnswerOf<'do'>;
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(''));
  if (failure !== undefined) throw new Error(failure);
}
