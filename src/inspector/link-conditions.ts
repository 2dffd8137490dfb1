import type { Conditions } from './protocol.js';

/** As a percentage, without the noise of binary fractions. */
export function lossPercent({ dropRate }: Conditions): number {
  return Number((dropRate * 100).toPrecision(12));
}

/** Empty for a link without faults. */
export function describeConditions(conditions: Conditions): string {
  const { latencyMs, jitterMs, dropRate } = conditions;
  return [
    latencyMs > 0 && `${latencyMs} ms latency`,
    jitterMs > 0 && `${jitterMs} ms jitter`,
    dropRate > 0 && `${lossPercent(conditions)}% loss`,
  ]
    .filter(Boolean)
    .join(', ');
}
