/** What each severity means. Only a warning can fail anything, and only under `hints: 'throw'`. */
export const SEVERITIES = {
  warning: 'A mistake that a device does not report, or code that works here and not on a device',
  advice: 'Something that may be harmless',
  failure: 'The cause of a failure that the app is told of',
  routine: 'An outcome too common to print',
} as const;

export type Severity = keyof typeof SEVERITIES;

/** The hints of one part of the product: by severity, each id with its meaning. */
export type HintArea = { readonly [S in Severity]?: Readonly<Record<string, string>> };
