/** The server's sentences that the page's own controls bring about. `%` stands for a name or a number. */
const REMARKS = {
  'have a link with ': '之间的链路：',
  '% ms latency': '延迟 $1 毫秒',
  '% ms jitter': '抖动 $1 毫秒',
  '% loss': '丢包 $1',
  '% not flushed': '$1 项未落盘',
  'This device, %, is offline.': '本设备 $1 已离线。',
  '% is offline.': '$1 已离线。',
  'Turn its Online switch on.': '请打开它的“在线”开关。',
  'A partition separates % from %.': '分区隔开了 $1 和 $2。',
  'Press Heal.': '请点击“恢复”。',
  'Store % has writes that stayed on this device.': '存储 $1 有写入仍留在本设备上。',
  'They travel once a peer is in reach.': '有设备可达后就会发送。',
  '% can reach no device to sync with.': '$1 没有可同步的设备。',
  'There is no other device.': '没有其他设备。',
  'The app % has no such store on %, and sync never creates one. Call getKVStore there once.':
    '应用 $1 在 $2 上没有这个存储，同步不会创建它。请先在该设备上调用一次 getKVStore。',
  'This emulator already has a device named %.': '已经有名为 $1 的设备。',
  'No running device has this store any more.': '运行中的设备都不再有这个存储。',
  'This entry is no longer on %.': '$1 上已没有这个条目。',
  'This can no longer be undone.': '已无法撤销。',
  '% has a new value.': '$1 已有新值。',
  '% has a value already.': '$1 已经有值。',
  '% has changed since you opened it.': '打开之后 $1 已被更改。',
  'It now holds: ': '现在的值：',
  'It is deleted now.': '它已被删除。',
  'This value is no longer kept.': '这个值已不再保留。',
  'This picker has closed.': '选择器已关闭。',
  '% is not a number.': '$1 不是数字。',
  '% is not a whole number.': '$1 不是整数。',
  '% is not a row of bytes.': '$1 不是字节序列。',
  'Write it as 42, -0.5, 1e21, NaN, Infinity or -Infinity.':
    '请写成 42、-0.5、1e21、NaN、Infinity 或 -Infinity。',
  'Write two hexadecimal digits for each, as in 00 7f ff.':
    '每个字节写两位十六进制数，如 00 7f ff。',
  'This is not valid JSON.': '这不是有效的 JSON。',
  'Run one statement at a time.': '每次只能运行一条语句。',
  'A PRAGMA can be read here, but not set.': '这里只能读取 PRAGMA，不能设置。',
  "This database is encrypted with the app's own key.": '此数据库使用应用自己的密钥加密。',
  'It can be read while the app has it open.': '应用打开它时才能读取。',
  'Nothing was imported.': '没有导入任何内容。',
};

const GAP = String.raw`("(?:[^"\\]|\\.)*"|\d[\d.,]*%?)`;

export const CHINESE_REMARKS = Object.entries(REMARKS).map(
  ([english, chinese]) =>
    [new RegExp(english.replaceAll('.', '\\.').replaceAll('%', GAP), 'g'), chinese] as const,
);
