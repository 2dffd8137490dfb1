import type { DrawingCall } from '../screen-node.js';

type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

function times([a, b, c, d, e, f]: Matrix, [g, h, i, j, k, l]: Matrix): Matrix {
  return [
    a * g + c * h,
    b * g + d * h,
    a * i + c * j,
    b * i + d * j,
    a * k + c * l + e,
    b * k + d * l + f,
  ];
}

/** Follows a canvas's transform, which outlasts what is drawn with it. */
export class CanvasTransform {
  #matrix = IDENTITY;
  readonly #saved: Matrix[] = [];

  /** The calls that bring a fresh canvas to this state. */
  get calls(): DrawingCall[] {
    const all = [...this.#saved, this.#matrix];
    return all.flatMap((matrix, index): DrawingCall[] => [
      ...(index > 0 ? [['save'] as DrawingCall] : []),
      ...(matrix === (all[index - 1] ?? IDENTITY)
        ? []
        : [['setTransform', ...matrix] as DrawingCall]),
    ]);
  }

  follow([name, ...args]: DrawingCall): void {
    const [x, y] = args as [number, number];
    if (name === 'save') this.#saved.push(this.#matrix);
    else if (name === 'restore') this.#matrix = this.#saved.pop() ?? this.#matrix;
    else if (name === 'resetTransform') this.#matrix = IDENTITY;
    else if (name === 'setTransform') this.#apply(args, IDENTITY);
    else if (name === 'transform') this.#apply(args);
    else if (name === 'translate') this.#apply([1, 0, 0, 1, x, y]);
    else if (name === 'scale') this.#apply([x, 0, 0, y, 0, 0]);
    else if (name === 'rotate')
      this.#apply([Math.cos(x), Math.sin(x), -Math.sin(x), Math.cos(x), 0, 0]);
  }

  /** Whether a rectangle, once transformed, covers a canvas of this size. */
  covers([x, y, across, down]: [number, number, number, number], size: [number, number]): boolean {
    const [a, b, c, d, e, f] = this.#matrix;
    const spans = (from: number, length: number, whole: number): boolean =>
      Math.min(from, from + length) <= 0 && Math.max(from, from + length) >= whole;
    const isUpright = b === 0 && c === 0;
    return (
      isUpright && spans(a * x + e, a * across, size[0]) && spans(d * y + f, d * down, size[1])
    );
  }

  #apply(numbers: unknown[], to = this.#matrix): void {
    if (numbers.length === 6 && numbers.every(Number.isFinite))
      this.#matrix = times(to, numbers as unknown as Matrix);
  }
}
