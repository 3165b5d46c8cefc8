import { parseFragment } from "parse5";
import { createRegistry, html, trackDependencies, type RegistryOptions, type Store } from "tagalong";

export const secret = "the same in every process";

/** A registry with one component that has both kinds of variables, cached unless the options say otherwise. */
export function createShop(options: RegistryOptions = {}, { version = "old" } = {}) {
  const log: string[] = [];
  const logger = { warn: (text) => log.push(`warn: ${text}`), info: (text) => log.push(`info: ${text}`) };
  const registry = createRegistry({ variables: "cached", logger, ...options });
  const Price = registry.define({
    name: "price",
    template: () => html`<b>price</b>`,
    css: `b::after { content: "${version}" }`,
    jsData: ({ amount }: { amount: unknown; color?: string }) => ({ amount }),
    cssData: ({ color }) => ({ color }),
    instanceJs: "record($data)",
  });
  const track = async (render, more = {}) => {
    const tracked = await trackDependencies(render, { registry, ...more });
    const urls = tracked.dependencies.flatMap(({ css = [], js = [] }) => [...css, ...js]) as string[];
    return { ...tracked, urls, cached: urls.filter((url) => url.includes("/cache/")) };
  };
  return {
    registry,
    log,
    Price,
    track,
    render: (amount: unknown = 1, color = "teal") => track(() => Price({ amount, color })),
    fetch: async (path: string) => (await registry.handleAssets(new Request(`http://shop.test${path}`)))!,
  };
}

/** The attributes of a fragment's roots, as a browser would read them. */
export function rootsOf(fragment: string): Record<string, string>[] {
  return parseFragment(fragment)
    .childNodes.map((node) => Object.fromEntries("attrs" in node ? node.attrs.map((a) => [a.name, a.value]) : []))
    .filter((attributes) => "data-comp" in attributes);
}

/** The inline JS variables of a fragment's instances. */
export function inlineData(fragment: string) {
  return rootsOf(fragment).flatMap((root) => Object.values(JSON.parse(root["data-comp-data"] ?? "{}")));
}

/** A shared store that notes each write, and does `before` ahead of each call. */
export function spyStore() {
  const values = new Map<string, string>();
  const store = {
    values,
    writes: [] as { keys: string[]; renew: readonly string[] }[],
    before: (): unknown => undefined,
    async get(keys) {
      await store.before();
      return keys.map((key) => values.get(key));
    },
    async set(entries, renew) {
      store.writes.push({ keys: [...entries.keys()], renew });
      await store.before();
      for (const [key, value] of entries) values.set(key, value);
    },
  };
  return store satisfies Store;
}
