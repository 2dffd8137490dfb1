import type { JSX } from 'preact';

/** Strokes on a grid of 24. */
const PATHS = {
  phone: 'M9 2.5h6a2 2 0 0 1 2 2v15a2 2 0 0 1-2 2H9a2 2 0 0 1-2-2v-15a2 2 0 0 1 2-2zM11 18h2',
  tablet: 'M6 3h12a2 2 0 0 1 2 2v14a2 2 0 0 1-2 2H6a2 2 0 0 1-2-2V5a2 2 0 0 1 2-2zM11 17.5h2',
  watch:
    'M12 6a6 6 0 1 0 0 12 6 6 0 0 0 0-12zM9 6.5l.5-4h5l.5 4M9 17.5l.5 4h5l.5-4M12 9.5V12l1.5 1',
  tv: 'M4 4h16a1 1 0 0 1 1 1v11a1 1 0 0 1-1 1H4a1 1 0 0 1-1-1V5a1 1 0 0 1 1-1zM8 20.5h8',
  car: 'M3 17v-5l3-6h12l3 6v5zM3 12h18M6 17v2.5M18 17v2.5',
  pc: 'M5 5h14v11H5zM2.5 19.5h19',
  speaker: 'M6 3h12v18H6zM12 11a3 3 0 1 0 0 6 3 3 0 0 0 0-6zM12 7v.1',
  kv: 'M7.5 8a4 4 0 1 0 0 8 4 4 0 0 0 0-8zM11.5 12H21v3.5M17 12v2.5',
  preferences: 'M4 7h16M4 17h16M9 4v6M15 14v6',
  relationalStore: 'M4 5h16v14H4zM4 10h16M10 5v14',
  dataObject: 'M9 4C5 4 8 12 4 12c4 0 1 8 5 8M15 4c4 0 1 8 5 8-4 0-1 8-5 8',
  sync: 'M4 8h16l-4-4M20 16H4l4 4',
  transfer: 'M4 12h16M14 6l6 6-6 6',
  write: 'M4 20l1-5L16 4l4 4L9 19zM13.5 6.5l4 4',
  conflict: 'M13 3L5 13.5h6L10 21l9-11h-6z',
  refusal: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM5.7 5.7l12.6 12.6',
  hint: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM12 11v5.5M12 7.7v.1',
  network: 'M3 9.5a13 13 0 0 1 18 0M6.5 13.5a8 8 0 0 1 11 0M12 18v.1',
  differs: 'M5 9h14M5 15h14M16 4L8 20',
  check: 'M5 12.5l4.5 4.5L19 7',
  plus: 'M12 5v14M5 12h14',
  search: 'M10.5 4a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13zM15.5 15.5L20 20',
  close: 'M6 6l12 12M18 6L6 18',
  first: 'M17 6l-6 6 6 6M7 6v12',
  previous: 'M15 6l-6 6 6 6',
  next: 'M9 6l6 6-6 6',
  last: 'M7 6l6 6-6 6M17 6v12',
  theme: 'M20 14.5A8.5 8.5 0 0 1 9.5 4 8.5 8.5 0 1 0 20 14.5z',
  restart: 'M4.5 12a7.5 7.5 0 1 0 2.5-5.6L4 9M4 4v5h5',
  history: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM12 7v5l3 2',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

/** A peer may be of a type that this release does not know. */
export function deviceIcon(type: string): IconName {
  return (
    (['phone', 'tablet', 'watch', 'tv', 'car', 'speaker'] as const).find(
      (known) => known === type,
    ) ?? 'pc'
  );
}
