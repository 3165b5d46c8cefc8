/** Replaces a function with a proxy, which keeps its name, length and properties, whoever else has wrapped it. */
export function wrap<Owner, Name extends keyof Owner>(
  owner: Owner,
  name: Name,
  handler: ProxyHandler<Owner[Name] & object>,
): void {
  owner[name] = new Proxy(owner[name] as Owner[Name] & object, handler);
}
