import { createContext } from 'preact';
import { useContext, useState } from 'preact/hooks';
import type { ScreenAction } from '../../screen-protocol.js';

/** Acts on the screen around, and resolves once the screen shows the result. Never rejects. */
export type Act = (action: ScreenAction) => Promise<void>;

export const Acting = createContext<Act>(() => Promise.resolve());

/**
 * A control's value: the user's until the app has had it, and then the app's. An update that was
 * under way would otherwise take back the latest keys. Without an action, the value is only held,
 * until the third result takes it back.
 */
export function useUserValue<T>(
  fromApp: T,
): [T, (value: T, action?: ScreenAction) => void, () => void] {
  const act = useContext(Acting);
  const [own, setOwn] = useState<{ value: T }>();
  const change = (value: T, action?: ScreenAction): void => {
    const mine = { value };
    setOwn(mine);
    if (action)
      void act(action).then(() => setOwn((latest) => (latest === mine ? undefined : latest)));
  };
  return [own ? own.value : fromApp, change, () => setOwn(undefined)];
}
