/** An enum whose every member is its own name. Looks are data, so that is all they need. */
export function namedEnum(): object {
  const get = (plain: object, name: string | symbol): unknown =>
    typeof name === 'string' && /^[A-Z]/.test(name) ? name : Reflect.get(plain, name);
  return new Proxy({}, { get });
}

export function numberedEnum(members: string): object {
  return Object.fromEntries(members.split(' ').map((name, index) => [name, index]));
}
