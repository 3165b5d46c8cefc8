import { describe } from "../../input/describe.js";
import { suggest, type Rule } from "../../input/options.js";
import { watchedFiles } from "../../input/watched-files.js";
import { serveAsset } from "../assets/serve.js";
import { checkedDefinitions, checkDefinition, type CheckedDefinition } from "../component/checked-definition.js";
import type { AnyComponent, AnyDefinition } from "../component/definition.js";
import { currentScope } from "../component/scope.js";
import type { AnySlots, Slots } from "../component/self.js";
import { mistakesIn } from "../component/mistakes.js";
import { RegistryCore } from "../registry/registry-core.js";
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
    Input = Props,
  >(
    definition: Definition<Props, Data, S, State, Input>,
  ) => Component<Input, Data, S, State, Props>;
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

const cores = new WeakMap<Registry, RegistryCore>();

export const aRegistry: Rule = ["a registry from createRegistry()", (value) => cores.has(value as Registry)];

/** The inside of the registry given, else of the one that the surrounding middleware or render uses, else of the default. */
export function coreOf(given: Registry | undefined): RegistryCore {
  return (given ? cores.get(given) : (currentScope().registry as RegistryCore | undefined)) ?? cores.get(registry)!;
}

/**
 * Makes a registry that shares nothing with any other. A page uses one registry.
 *
 * @example
 * const admin = createRegistry({ prefix: "/admin/components" });
 * const Table = admin.define({ name: "table", template: () => html`<table></table>` });
 */
export function createRegistry(options: RegistryOptions = {}): Registry {
  const core = new RegistryCore();
  const components = new Map<string, Component>();
  core.configure(options);

  function define(definition: Definition, parent?: CheckedDefinition): Component {
    const checked = checkDefinition(definition as AnyDefinition, parent);
    checkViews(checked.name, definition.views);
    const component = createComponent(checked, core, (child) => define(child, checked));
    register(component);
    for (const mistake of mistakesIn(definition as AnyDefinition, [...checked.media.js, ...checked.media.css])) {
      core.warnOnce(`Component "${checked.name}": ${mistake}`);
    }
    return component;
  }

  function register(component: AnyComponent): void {
    const checked = checkedDefinitions.get(component);
    if (!checked)
      throw new TypeError(
        `register(): expected a component, but got ${describe(component)}. For a definition, use define().`,
      );
    if (components.get(checked.name) === component) return;
    core.add(checked);
    components.set(checked.name, component as Component);
  }

  function get(name: string): Component {
    const component = components.get(name);
    if (component) return component;
    throw new Error(
      `No component is registered as ${describe(name)}. Import the file that defines it. ${suggest(String(name), core.names)}`.trim(),
    );
  }

  function unregister(name: string): void {
    components.delete(get(name).name);
    core.remove(name);
  }

  async function handleAssets(request: Request): Promise<Response | undefined> {
    if (typeof (request as Partial<Request> | undefined)?.headers?.get !== "function") {
      throw new TypeError(
        `handleAssets(): expected a web Request, but got ${describe(request)}. With node:http or Express, use middleware() from tagalong/node.`,
      );
    }
    const { method, url, headers } = request;
    const response = await serveAsset(core, { method, url, header: (name) => headers.get(name) });
    return response && new Response(response.body as Uint8Array<ArrayBuffer> | undefined, response);
  }

  const created: Registry = {
    define: ((definition: Definition) => define(definition)) as Registry["define"],
    handleAssets,
    configure: (changes) => core.configure(changes),
    register,
    unregister,
    clear: () => core.names.forEach(unregister),
    has: (name) => components.has(name),
    get,
    all: () => Object.fromEntries(components),
    get dev() {
      return core.settings.dev;
    },
  };
  cores.set(created, core);
  watchedFiles.set(created, core.watchedFiles);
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
