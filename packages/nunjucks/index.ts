import type { Environment } from "nunjucks";
import { describe } from "../input/describe.js";
import { aBoolean, aCount, checkOptions, either, isRecord, oneOf, type Rule } from "../input/options.js";
import { registry as defaultRegistry, type Content, type Registry, type Self } from "../server/index.js";
import { TemplateCache } from "./cache.js";
import { extendCompiler, EXTENSION } from "./compile.js";
import { awaitComponents, resumeRuns, superviseLoading } from "./environment.js";
import { ComponentTags, type Settings } from "./extension.js";
import { shorthand, type TagFormatter } from "./formatter.js";
import { nunjucks } from "./internals.js";
import { componentTemplate } from "./template.js";
import { fromLiteral, LITERAL_FILTER, printNodesAsHtml } from "./values.js";

export type { TagFormatter };

/**
 * The options of `addComponentTags`.
 *
 * @example
 * const options: ComponentTagOptions = { context: "inherit", formatter: "shorthand" };
 */
export interface ComponentTagOptions {
  /** Where tags find components. The default registry, unless given. */
  registry?: Registry;
  /** Whether a component's template sees its caller's variables. `"isolated"` by default, so that it does not. */
  context?: "isolated" | "inherit";
  /** Gives each registered component a tag of its own. With `"shorthand"`, that is `{% card %}…{% endcard %}`. */
  formatter?: "shorthand" | TagFormatter;
  /** How many compiled templates are kept: 128 by default, and all with `null`. */
  cacheSize?: number | null;
  /** Gives `slot` the `alpine` keyword. */
  alpine?: boolean;
}

interface Templates {
  /**
   * Makes a component's `template` from Nunjucks text or a file. `data` gives its variables, which are otherwise the
   * props, and may be async.
   *
   * @example
   * template(new URL("./card.njk", import.meta.url), ({ title }: { title: string }) => ({ heading: title.trim() }));
   */
  readonly template: <Props extends object = object>(
    source: string | URL,
    data?: (props: Props, self: Self<Props>) => object | Promise<object>,
  ) => (props: Props, self: Self<Props>) => Content;
}

function withMethods(expected: string, ...methods: string[]): Rule {
  return [expected, (value) => isRecord(value) && methods.every((name) => typeof value[name] === "function")];
}

const OPTIONS = {
  registry: withMethods("a registry from createRegistry()", "get", "has", "all", "define"),
  context: oneOf("isolated", "inherit"),
  formatter: either(oneOf("shorthand"), withMethods("{ startTag, endTag, parse }", "startTag", "endTag", "parse")),
  cacheSize: either(aCount, ["null for no limit", (value) => value === null]),
  alpine: aBoolean,
};

/**
 * Adds `component`, `slot`, `fill`, `provide`, `html_attrs` and the dependency placeholders to a Nunjucks environment.
 *
 * @example
 * const env = nunjucks.configure("views");
 * const { template } = addComponentTags(env);
 * defineComponent({ name: "card", template: template(`<h2>{{ title }}</h2>{% slot "body" default / %}`) });
 * env.renderString(`{% component "card" title="Orders" %}None yet.{% endcomponent %}`, {});
 */
export function addComponentTags(env: Environment, options: ComponentTagOptions = {}): Templates {
  checkEnvironment(env);
  checkOptions("addComponentTags()", options, OPTIONS);
  const { registry = defaultRegistry, context, formatter, cacheSize = 128, alpine = false } = options;
  const settings: Settings = {
    registry,
    alpine,
    inherits: context === "inherit",
    formatter: formatter === "shorthand" ? shorthand : formatter,
  };
  const cache = new TemplateCache(env, cacheSize);

  env.addExtension(EXTENSION, new ComponentTags(env, settings));
  env.addFilter(LITERAL_FILTER, fromLiteral);
  extendCompiler();
  printNodesAsHtml();
  superviseLoading(env, registry, cache);
  awaitComponents(env);
  resumeRuns(env);
  return { template: (source, data) => componentTemplate({ env, cache, settings }, source, data as never) };
}

function checkEnvironment(env: unknown): void {
  if (!(env instanceof nunjucks.Environment)) {
    throw new TypeError(
      `addComponentTags(): expected a Nunjucks environment, but got ${describe(env)}. Pass the result of ` +
        "nunjucks.configure(). If this is one, two copies of Nunjucks are installed: run `npm dedupe`.",
    );
  }
  if (env.hasExtension(EXTENSION)) {
    throw new Error("addComponentTags(): this environment has the tags already. Call it once, and share the result.");
  }
}
