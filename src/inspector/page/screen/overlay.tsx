import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { fieldsOf, length, place, type Style } from './css-values.js';
import { lastPresses } from './gestures.js';
import type { Drawn } from './node-view.js';

/** A dialog, a sheet or a menu, over a mask that a tap dismisses it by. */
export function Overlay({ node: { type, attributes }, common, children }: Drawn): JSX.Element {
  const { alignment, customStyle, isFullScreen, isModal } = attributes;
  const mask = useRef<HTMLDivElement>(null);
  const [beside, setBeside] = useState<Style>();
  useLayoutEffect(() => {
    if (type === 'Menu' || type === 'Popup')
      setBeside(besideLastPress(mask.current!.closest<HTMLElement>('.glass')!));
  }, []);
  // The keys that went to the page go to what now covers it, and afterwards back.
  useLayoutEffect(() => {
    const glass = mask.current!.closest('.glass')!;
    const before = document.activeElement;
    if (!isModal || !(before instanceof HTMLElement) || !glass.contains(before)) return undefined;
    (mask.current!.firstElementChild as HTMLElement).focus({ preventScroll: true });
    const giveBack = (): void => {
      if (document.activeElement === document.body) before.focus({ preventScroll: true });
    };
    return () => queueMicrotask(giveBack);
  }, []);
  // With `safe`, the top of one that is too tall stays in reach.
  const alignSelf = type === 'Dialog' ? `safe ${place(alignment)?.[0] ?? 'center'}` : undefined;
  const { dx, dy } = fieldsOf(attributes.offset);
  const translate = attributes.offset ? `${length(dx) ?? 0} ${length(dy) ?? 0}` : undefined;
  return (
    <div class="mask" data-mask={type} data-open={!isModal && type !== 'Popup'} ref={mask}>
      <div
        {...common}
        style={{ ...common.style, alignSelf, translate, maxHeight: undefined, ...beside }}
        role={type === 'Menu' ? 'menu' : 'dialog'}
        aria-modal={type === 'Menu' ? undefined : isModal === true}
        tabIndex={-1}
        data-custom={customStyle === true}
        data-whole={isFullScreen === true}
      >
        {children}
      </div>
    </div>
  );
}

/** It opens towards the middle, and is shifted by as much of its width as keeps it on the screen. */
function besideLastPress(glass: HTMLElement): Style | undefined {
  const press = lastPresses.get(glass);
  if (!press) return undefined;
  const [x, y] = press;
  const across = (x / glass.offsetWidth) * 100;
  const below = glass.offsetHeight - y;
  return {
    position: 'absolute',
    justifySelf: 'start',
    marginLeft: `${across}%`,
    width: 'max-content',
    translate: `${-across}%`,
    [y < below ? 'top' : 'bottom']: `${Math.min(y, below) + 16}px`,
    maxHeight: `${Math.max(y, below) - 32}px`,
  };
}
