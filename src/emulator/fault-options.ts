import * as v from 'valibot';
import type { Allowance, LinkConditions } from '../network/route.js';
import { checkOptions, COUNT, type Rule, rule } from './option-rules.js';

/** When `cutLink` strikes. Both directions count, and the first frame over a limit is lost. */
export interface CutOptions {
  /** How many more frames get through. */
  readonly afterFrames?: number;
  /** How many more bytes get through. */
  readonly afterBytes?: number;
}

const HOUR_MS = 3_600_000;

const upTo = (most: number): Rule =>
  rule(`a number from 0 to ${most}`, v.number(), v.minValue(0), v.maxValue(most));

export function readConditions(given: Partial<LinkConditions>): LinkConditions {
  const rules = { latencyMs: upTo(HOUR_MS), jitterMs: upTo(HOUR_MS), dropRate: upTo(1) };
  checkOptions('setLink', rules, given);
  const { latencyMs = 0, jitterMs = 0, dropRate = 0 } = given;
  return Object.freeze({ latencyMs, jitterMs, dropRate });
}

/** Undefined for a cut that is to happen now. */
export function readAllowance(given: CutOptions): Allowance | undefined {
  checkOptions('cutLink', { afterFrames: COUNT, afterBytes: COUNT }, given);
  const { afterFrames, afterBytes } = given;
  if (afterFrames === undefined && afterBytes === undefined) return undefined;
  return { frames: afterFrames ?? Infinity, bytes: afterBytes ?? Infinity };
}
