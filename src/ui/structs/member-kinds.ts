export const V1_KINDS = [
  ...['State', 'Prop', 'Link', 'ObjectLink', 'Provide', 'Consume'],
  ...['StorageLink', 'StorageProp', 'LocalStorageLink', 'LocalStorageProp'],
];

/** The decorators that only a struct's members take. The compiler hands the runtime their names. */
export const MEMBER_KINDS = [
  ...V1_KINDS,
  ...['Local', 'Param', 'Provider', 'Consumer'],
  ...['Watch', 'Once', 'Require', 'Event', 'BuilderParam'],
];

/** The export under which a compiled page offers its `@Entry` struct. */
export const ENTRY_EXPORT = '$entry';
