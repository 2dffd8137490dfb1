import { describe, expect, it } from 'vitest';
import { codeOf, from, rdb, startWithPeople, thrownBy } from './support.js';

/** Every member that the platform declares for ordinary apps. */
const DECLARED = {
  namespace: `
    AssetStatus EncryptionAlgo HmacAlgo KdfAlgo Tokenizer Progress ProgressCode SecurityLevel
    SyncMode SubscribeType ChangeType DistributedTableType DistributedType AssetConflictPolicy
    ConflictResolution Origin Field RebuildType TransactionType ColumnType SyncResultCode
    RdbPredicates LiteResultSet getRdbStore getRdbStoreSync deleteRdbStore isVectorSupported
    isTokenizerSupported getInsertSqlInfo getUpdateSqlInfo getDeleteSqlInfo getQuerySqlInfo`,
  RdbStore: `
    version rebuilt insert insertSync batchInsert batchInsertSync
    batchInsertWithConflictResolution batchInsertWithConflictResolutionSync
    batchInsertWithReturning batchInsertWithReturningSync update updateSync updateWithReturning
    updateWithReturningSync delete deleteSync deleteWithReturning deleteWithReturningSync query
    querySync querySql querySqlSync queryWithoutRowCount queryWithoutRowCountSync
    querySqlWithoutRowCount querySqlWithoutRowCountSync queryByStep getModifyTime cleanDirtyData
    executeSql execute executeSync beginTransaction beginTrans commit rollBack rollback backup
    restore setDistributedTables obtainDistributedTableName sync syncEx cloudSync cloudSyncEx
    stopCloudSync remoteQuery on onDataChange onAutoSyncProgress onStatistics onPerfStat
    onSqliteErrorOccurred off offDataChange offAutoSyncProgress offStatistics offPerfStat
    offSqliteErrorOccurred emit close attach detach lockRow unlockRow queryLockedRow
    createTransaction rekey setLocale rekeyEx`,
  Transaction: `
    commit rollback insert insertSync batchInsert batchInsertSync
    batchInsertWithConflictResolutionSync batchInsertWithConflictResolution
    batchInsertWithReturning batchInsertWithReturningSync update updateSync updateWithReturning
    updateWithReturningSync delete deleteSync deleteWithReturning deleteWithReturningSync query
    querySync querySql querySqlSync queryWithoutRowCount queryWithoutRowCountSync
    querySqlWithoutRowCount querySqlWithoutRowCountSync execute executeSync`,
  ResultSet: `
    columnNames columnCount rowCount rowIndex isAtFirstRow isAtLastRow isEnded isStarted
    isClosed getColumnNames getColumnIndex getColumnName getColumnType getColumnTypeSync goTo
    goToRow goToFirstRow goToLastRow goToNextRow goToPreviousRow getBlob getString getLong
    getDouble getAsset getAssets getValue getRow getRows getSendableRow getCurrentRowData
    getRowsData isColumnNull close`,
  LiteResultSet: `
    getColumnNames getColumnIndex getColumnName getColumnType getColumnTypeSync goToNextRow
    getBlob getString getLong getDouble getAsset getAssets getValue getRow getRows
    getCurrentRowData getRowsData isColumnNull close`,
  RdbPredicates: `
    inDevices inAllDevices equalTo notEqualTo beginWrap endWrap or and contains beginsWith
    endsWith isNull isNotNull like glob between notBetween greaterThan lessThan
    greaterThanOrEqualTo lessThanOrEqualTo orderByAsc orderByDesc distinct limitAs offsetAs
    groupBy indexedBy in inValues notIn notInValues notContains notLike having`,
};

describe('the module', () => {
  it('has every declared member, and no other at its top', async () => {
    const { store, phone } = await startWithPeople();
    const objects = {
      namespace: phone.require('@kit.ArkData').relationalStore,
      RdbStore: store,
      Transaction: await store.createTransaction(),
      ResultSet: await store.query(from()),
      LiteResultSet: await store.queryWithoutRowCount(from()),
      RdbPredicates: from(),
    };
    const membersOf = (name) => DECLARED[name].trim().split(/\s+/);
    for (const [name, object] of Object.entries(objects)) {
      const present = (member) =>
        name === 'namespace' ? Object.keys(object).includes(member) : member in object;
      expect(
        membersOf(name).filter((member) => !present(member)),
        name,
      ).toEqual([]);
    }
    expect(Object.keys(rdb).sort()).toEqual(membersOf('namespace').sort());
    expect(phone.require('@ohos.data.relationalStore').default.RdbPredicates).toBe(
      rdb.RdbPredicates,
    );
  });

  it('has the values that the declarations leave open', () => {
    expect([
      rdb.AssetStatus.ASSET_NORMAL,
      rdb.SyncMode.SYNC_MODE_TIME_FIRST,
      rdb.SubscribeType.SUBSCRIBE_TYPE_LOCAL_DETAILS,
    ]).toEqual([1, 4, 5]);
  });

  it('answers 801, with a hint, for what is not emulated', async () => {
    const { store, open } = await startWithPeople();
    const calls = [
      store.cloudSync(4, () => {}),
      store.cloudSyncEx({ mode: 4 }, () => {}),
      store.stopCloudSync(),
      store.getModifyTime('people', 'id', [1]),
      store.cleanDirtyData('people'),
      store.lockRow(from()),
      store.unlockRow(from()),
      store.queryLockedRow(from()),
      store.beginTrans(),
      store.commit(1),
      store.rollback(1),
      store.setLocale('zh'),
      open({ vector: true }),
      open({ pluginLibs: ['a.so'] }),
    ];
    for (const { reason } of await Promise.allSettled(calls)) {
      expect(reason).toMatchObject({ code: 801, hint: expect.stringContaining('not emulated') });
    }
    expect(thrownBy(() => open({ tokenizer: 2 })).code).toBe('801');
    expect(await codeOf(store.setDistributedTables([]))).toBe('no error');
    expect([rdb.isVectorSupported(), rdb.isTokenizerSupported(2)]).toEqual([false, false]);
  });
});
