import { describe } from "../../input/describe.js";
import { suggest, type Rule } from "../../input/options.js";
import { serveAsset } from "../assets/serve.js";
import { blueprints, createBlueprint, type Blueprint } from "../component/blueprint.js";
import type { AnyComponent, AnyDefinition } from "../component/definition.js";
import { currentScope } from "../component/scope.js";
import type { AnySlots, Slots } from "../component/self.js";
import { slipsIn } from "../component/slips.js";
import { Catalog } from "../registry/catalog.js";
import type { RegistryOptions } from "../registry/settings.js";
import { createComponent, type Component, type Definition } from "./component.js";
import { checkViews } from "./views.js";

/**
 * A set of components, with the options that they are rendered and served with.
 *
 * @example
 * const Card = registry.get("card");
 */
export interface Registry {
  /** Defines a component in this registry. */
  readonly define: <
    Props = object,
    Data = Record<string, never>,
    S extends Slots = AnySlots,
    State = Record<string, unknown>,
  >(
    definition: Definition<Props, Data, S, State>,
  ) => Component<Props, Data, S, State>;
  /** Answers a request for an asset, and gives `undefined` for a URL that is not ours. */
  readonly handleAssets: (request: Request) => Promise<Response | undefined>;
  /** Changes the options given, and keeps the others. */
  configure(options: RegistryOptions): void;
  /** Adds a component that was defined in another registry. */
  register(component: AnyComponent): void;
  unregister(name: string): void;
  clear(): void;
  has(name: string): boolean;
  /** Throws if there is no such component. */
  get(name: string): Component;
  /** A copy, by name. */
  all(): Record<string, Component>;
  /** Whether the `dev` option is on, for an integration that caches files of its own. */
  readonly dev: boolean;
}

const catalogs = new WeakMap<Registry, Catalog>();

export const aRegistry: Rule = ["a registry from createRegistry()", (value) => catalogs.has(value as Registry)];

/** The inside of the registry given, else of the one that the surrounding middleware or render uses, else of the default. */
export function catalogOf(given: Registry | undefined): Catalog {
  return (given ? catalogs.get(given) : (currentScope().host as Catalog | undefined)) ?? catalogs.get(registry)!;
}

/**
 * Makes a registry that shares nothing with any other. A page uses one registry.
 *
 * @example
 * const admin = createRegistry({ prefix: "/admin/components" });
 * const Table = admin.define({ name: "table", template: () => html`<table></table>` });
 */
export function createRegistry(options: RegistryOptions = {}): Registry {
  const catalog = new Catalog();
  const components = new Map<string, Component>();
  catalog.configure(options);

  function define(definition: Definition, parent?: Blueprint): Component {
    const blueprint = createBlueprint(definition as AnyDefinition, parent);
    checkViews(blueprint.name, definition.views);
    const component = createComponent(blueprint, catalog, (child) => define(child, blueprint));
    register(component);
    for (const slip of slipsIn(definition as AnyDefinition, [...blueprint.media.js, ...blueprint.media.css])) {
      catalog.warnOnce(`Component "${blueprint.name}": ${slip}`);
    }
    return component;
  }

  function register(component: AnyComponent): void {
    const blueprint = blueprints.get(component);
    if (!blueprint)
      throw new TypeError(
        `register(): expected a component, but got ${describe(component)}. For a definition, use define().`,
      );
    if (components.get(blueprint.name) === component) return;
    catalog.add(blueprint);
    components.set(blueprint.name, component as Component);
  }

  function get(name: string): Component {
    const component = components.get(name);
    if (component) return component;
    throw new Error(
      `No component is registered as ${describe(name)}. Import the file that defines it. ${suggest(String(name), catalog.names)}`.trim(),
    );
  }

  function unregister(name: string): void {
    components.delete(get(name).name);
    catalog.remove(name);
  }

  async function handleAssets(request: Request): Promise<Response | undefined> {
    if (typeof (request as Partial<Request> | undefined)?.headers?.get !== "function") {
      throw new TypeError(
        `handleAssets(): expected a web Request, but got ${describe(request)}. With node:http or Express, use middleware() from tagalong/node.`,
      );
    }
    const { method, url, headers } = request;
    const response = await serveAsset(catalog, { method, url, header: (name) => headers.get(name) });
    return response && new Response(response.body as Uint8Array<ArrayBuffer> | undefined, response);
  }

  const created: Registry = {
    define: ((definition: Definition) => define(definition)) as Registry["define"],
    handleAssets,
    configure: (changes) => catalog.configure(changes),
    register,
    unregister,
    clear: () => catalog.names.forEach(unregister),
    has: (name) => components.has(name),
    get,
    all: () => Object.fromEntries(components),
    get dev() {
      return catalog.settings.dev;
    },
  };
  catalogs.set(created, catalog);
  return created;
}

/**
 * The default registry.
 *
 * @example
 * registry.configure({ dev: process.env.NODE_ENV !== "production" });
 */
export const registry: Registry = createRegistry();

/**
 * Defines a component in the default registry.
 *
 * @example
 * const Badge = defineComponent({
 *   name: "badge",
 *   template: ({ label }: { label: string }) => html`<span class="badge">${label}</span>`,
 *   css: ".badge { color: teal }",
 * });
 */
export const defineComponent: Registry["define"] = registry.define;

/**
 * Answers a request for one of the default registry's assets, and gives `undefined` for a URL that is not ours.
 *
 * @example
 * const response = (await handleAssets(request)) ?? (await app(request));
 */
export const handleAssets: Registry["handleAssets"] = registry.handleAssets;
