import { common } from '@kit.AbilityKit';
import { preferences } from '@kit.ArkData';

export type SortOrder = 'newest' | 'title';

/** Typed access to the app's preferences. Every change is saved at once. */
export class Settings {
  private readonly store: preferences.Preferences;

  constructor(context: common.Context) {
    this.store = preferences.getPreferencesSync(context, { name: 'settings' });
  }

  get sortOrder(): SortOrder {
    return this.store.getSync('sortOrder', 'newest') as SortOrder;
  }

  async setSortOrder(order: SortOrder): Promise<void> {
    await this.save('sortOrder', order);
  }

  /** Counts this launch, and returns the count. */
  async countLaunch(): Promise<number> {
    const launches = (this.store.getSync('launches', 0) as number) + 1;
    await this.save('launches', launches);
    return launches;
  }

  private async save(key: string, value: preferences.ValueType): Promise<void> {
    this.store.putSync(key, value);
    await this.store.flush();
  }
}
