import { relationalStore } from '@kit.ArkData';

/** The statements that lead to version 1, 2 and 3. A call runs only one statement. */
const STEPS: string[][] = [
  ['CREATE TABLE note (id INTEGER PRIMARY KEY AUTOINCREMENT, text TEXT NOT NULL)'],
  ['ALTER TABLE note ADD COLUMN pinned INTEGER NOT NULL DEFAULT 0'],
  [
    'ALTER TABLE note RENAME COLUMN text TO body',
    "ALTER TABLE note ADD COLUMN title TEXT NOT NULL DEFAULT ''",
    'UPDATE note SET title = substr(body, 1, instr(body || char(10), char(10)) - 1)',
  ],
];

/** Climbs one version at a time. A step that fails leaves the version before it, whole. */
export async function upgrade(
  store: relationalStore.RdbStore,
  target: number = STEPS.length,
): Promise<void> {
  for (let version = store.version + 1; version <= target; version++) {
    const transaction = await store.createTransaction();
    try {
      for (const sql of STEPS[version - 1]) {
        await transaction.execute(sql);
      }
      await transaction.execute(`PRAGMA user_version = ${version}`);
      await transaction.commit();
    } catch (error) {
      await transaction.rollback();
      throw error as Error;
    }
  }
}
