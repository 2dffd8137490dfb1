import { type Dispatch, type StateUpdater, useLayoutEffect, useState } from 'preact/hooks';

/** State that outlives its component, and a reload. `name` must stay the same for the component's life. */
export function useKept<T>(name: string, initial: T): [T, Dispatch<StateUpdater<T>>] {
  const [value, setValue] = useState(() => {
    const kept = sessionStorage.getItem(name);
    return kept === null ? initial : (JSON.parse(kept) as T);
  });
  useLayoutEffect(() => sessionStorage.setItem(name, JSON.stringify(value)), [value]);
  return [value, setValue];
}
