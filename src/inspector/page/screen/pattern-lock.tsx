import type { JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { Acting } from './acting.js';
import { length } from './css-values.js';
import type { Drawn } from './node-view.js';

const DOTS = [0, 1, 2, 3, 4, 5, 6, 7, 8];

/** The app gets the dots that a drag has passed, once it ends. */
export function PatternLock({ node: { handle, attributes }, common }: Drawn): JSX.Element {
  const act = useContext(Acting);
  const [passed, setPassed] = useState<readonly number[]>([]);
  const begin = (down: PointerEvent): void => {
    down.stopPropagation();
    const lock = down.currentTarget as HTMLElement;
    const dots = new Set<number>();
    const dragging = new AbortController();
    const move = ({ clientX, clientY }: PointerEvent): void => {
      const under = document.elementFromPoint(clientX, clientY);
      const dot = [...lock.children].findIndex((child) => child === under);
      if (dot >= 0) setPassed([...dots.add(dot)]);
    };
    const lift = (): void => {
      dragging.abort();
      setPassed([]);
      if (dots.size > 0) void act({ action: 'type', handle, text: [...dots].join() });
    };
    addEventListener('pointermove', move, dragging);
    addEventListener('pointerup', lift, dragging);
    move(down);
  };
  const side = length(attributes.sideLength) ?? '288px';
  return (
    <div {...common} style={{ ...common.style, width: side, height: side }} onPointerDown={begin}>
      {DOTS.map((dot) => (
        <span key={dot} data-passed={passed.includes(dot)} />
      ))}
    </div>
  );
}
