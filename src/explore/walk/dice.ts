import { SeededRandom } from '../../base/random.js';

/** The choices of one run. */
export class Dice extends SeededRandom {
  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  /** Both ends count. */
  between(least: number, most: number): number {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.between(0, choices.length - 1)]!;
  }

  /** Undefined if nothing has any weight. */
  weighted<T>(choices: readonly T[], weightOf: (choice: T) => number): T | undefined {
    const weights = choices.map(weightOf);
    let left = this.fraction() * weights.reduce((sum, weight) => sum + weight, 0);
    return choices.find((_, index) => (left -= weights[index]!) < 0);
  }
}
