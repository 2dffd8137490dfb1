/** Says which ability to start, and with what. */
export class Want {
  declare bundleName?: string;
  declare moduleName?: string;
  declare abilityName?: string;
  declare deviceId?: string;
  declare uri?: string;
  declare type?: string;
  declare flags?: number;
  declare action?: string;
  declare entities?: string[];
  declare parameters?: Record<string, NonNullable<unknown>>;
}

/** What an ability that was started for a result ends with. */
export interface AbilityResult {
  resultCode: number;
  want?: Want;
}
