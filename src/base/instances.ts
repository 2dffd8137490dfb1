/** The one instance of `Class` that `owner` keeps in `instances`, made on first use. */
export function instanceIn<Owner, T extends object>(
  instances: Map<new (owner: Owner) => object, object>,
  Class: new (owner: Owner) => T,
  owner: Owner,
): T {
  let instance = instances.get(Class) as T | undefined;
  if (!instance) instances.set(Class, (instance = new Class(owner)));
  return instance;
}
