import { existsSync, readFileSync } from "node:fs";
import { callbackify } from "node:util";
import type { Environment } from "nunjucks";
import { watchedFiles } from "../input/watched-files.js";
import { renderToString, type HtmlNode, type Registry } from "../server/index.js";
import { compiled, Source, type TemplateCache } from "./cache.js";
import { nunjucks, type Callback, type Template } from "./internals.js";
import { Run, runTemplate, type Later } from "./run.js";

type Method = (this: unknown, ...given: unknown[]) => unknown;
type Methods = Record<"getTemplate" | "render" | "renderString", Method>;

/**
 * Has templates read afresh while `dev` is on, and compiled as they are loaded. Left to itself, Nunjucks reports a
 * syntax error in an included template only after a synchronous render has returned.
 */
export function superviseLoading(env: Environment, registry: Registry, cache: TemplateCache): void {
  const methods = env as unknown as Methods;
  const getTemplate = methods.getTemplate.bind(env);
  const ready = (template: Template): Template => {
    const { path, tmplStr } = template;
    // A loader may have its templates elsewhere than in files.
    if (registry.dev && path && existsSync(path)) {
      watchedFiles.get(registry)?.addTemplate(path, () => cache.get(new Source(path, readFileSync(path, "utf8"))));
    }
    return registry.dev && path && tmplStr ? cache.get(new Source(path, tmplStr)) : compiled(template);
  };

  methods.getTemplate = (name, ...rest) => {
    if (registry.dev) (env as unknown as { invalidateCache(): void }).invalidateCache();
    const done = takeCallback<Template>(rest);
    if (!done) return getTemplate(name, ...rest);
    const [, parent, ignoreMissing] = rest;
    return getTemplate(name, false, parent, ignoreMissing, (error: Error | null, loaded: Template) => {
      if (error) return done(error);
      let template: Template;
      try {
        template = ready(loaded);
      } catch (fault) {
        return done(fault as Error);
      }
      done(null, template);
    });
  };
}

/** Has a render with a callback, which is what Express asks for, wait for async components. */
export function awaitComponents(env: Environment): void {
  const methods = env as unknown as Methods;
  const render = methods.render.bind(env);
  const renderString = methods.renderString.bind(env);

  const renderPage = callbackify((load: (loaded: Callback<Template>) => void, variables: unknown) => {
    const run = (template: Template): Later<HtmlNode> => runTemplate(env, compiled(template), { ...(variables ?? {}) });
    return renderToString(
      new Promise<HtmlNode>((resolve, reject) =>
        // Run at once, as Nunjucks would, in a promise of its own that takes whatever is thrown.
        load((error, template) =>
          error ? reject(error) : resolve(new Promise<HtmlNode>((ran) => ran(run(template!)))),
        ),
      ),
    );
  });

  methods.render = (name, ...rest) => {
    const done = takeCallback<string>(rest);
    if (!done) return render(name, ...rest);
    return renderPage((loaded) => methods.getTemplate(name, loaded), rest[0], done);
  };
  methods.renderString = (source, ...rest) => {
    const done = takeCallback<string>(rest);
    if (!done) return renderString(source, ...rest);
    const [variables, options] = rest as [unknown, { path?: string } | undefined];
    const load = (loaded: Callback<Template>): void =>
      loaded(null, new nunjucks.Template(source as string, env, options?.path));
    return renderPage(load, variables, done);
  };
}

/** Has a template go on in its own run after an async filter, or after a template that had to be loaded. */
export function resumeRuns(env: Environment): void {
  const inner = env as unknown as Methods & { asyncFilters: string[]; loaders: { async?: boolean }[] };
  const resuming = (method: Method): Method =>
    function (...given) {
      const done = given.at(-1);
      if (Run.active && typeof done === "function")
        given[given.length - 1] = Run.active.resuming(done as Callback<unknown>);
      return method.apply(this, given);
    };

  const getFilter = env.getFilter.bind(env);
  env.getFilter = (name) => (inner.asyncFilters.includes(name) ? resuming(getFilter(name)) : getFilter(name));
  if (inner.loaders.some((loader) => loader.async)) inner.getTemplate = resuming(inner.getTemplate);
}

/** Nunjucks takes a callback after any number of arguments. */
function takeCallback<Result>(given: unknown[]): Callback<Result> | undefined {
  const index = given.findIndex((value) => typeof value === "function");
  return index < 0 ? undefined : (given.splice(index)[0] as Callback<Result>);
}
