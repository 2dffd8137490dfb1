import { useEffect, useState } from 'preact/hooks';
import type { Screen } from './screen-feed.js';

/** What a card and the page take around a frame, in pixels. See styles/screens.css. */
const AROUND = { width: 52, height: 230 };
/** From this width of the window on, the data is beside the screens, and keeps this much. */
const BESIDE = { from: 1100, keeps: 580 };
/** Below this, text cannot be read, so frames go on in another row. */
const SMALLEST = 0.55;

/** Gives a screen's scale: the frames are as tall as each other, and fit side by side if they can. */
export function useFrameScale(screens: readonly Screen[]): (screen: Screen) => number {
  const [, setResizes] = useState(0);
  useEffect(() => {
    const resized = (): void => setResizes((count) => count + 1);
    addEventListener('resize', resized);
    return () => removeEventListener('resize', resized);
  }, []);
  const room = innerWidth - (innerWidth >= BESIDE.from ? BESIDE.keeps : 40);
  const scaleAt = (tall: number, { size: [width, height] }: Screen): number =>
    Math.min(Math.max(Math.min(tall / height, 1), SMALLEST), (room - AROUND.width) / width);
  const widthAt = (tall: number): number =>
    screens.reduce((sum, one) => sum + one.size[0] * scaleAt(tall, one) + AROUND.width, 0);
  let tall = innerHeight - AROUND.height;
  while (tall > 0 && widthAt(tall) > room) tall -= 4;
  return (screen) => scaleAt(tall, screen);
}
