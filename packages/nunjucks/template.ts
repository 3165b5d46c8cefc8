import { fileURLToPath } from "node:url";
import type { Environment } from "nunjucks";
import { describe } from "../input/describe.js";
import { asFileUrl, readText } from "../input/files.js";
import { isRecord } from "../input/options.js";
import { loadedBuilds, prebuiltTemplate, recordTemplate } from "../input/prebuilt.js";
import { watchedFiles } from "../input/watched-files.js";
import type { Content, Self } from "../server/index.js";
import { Teleports } from "./alpine.js";
import { Source, type TemplateCache } from "./cache.js";
import type { Settings } from "./extension.js";
import type { Variables } from "./internals.js";
import { ComponentVariables, OWNER, Owner } from "./owner.js";
import { runTemplate } from "./run.js";
import { callerOf } from "./tags/component.js";
import { toTemplate } from "./values.js";

type Data = (props: object, self: Self) => unknown;

/** Makes a component's `template` from Nunjucks source. */
export function componentTemplate(
  { env, cache, settings }: { env: Environment; cache: TemplateCache; settings: Settings },
  given: unknown,
  data: Data | undefined,
): (props: object, self: Self) => Content {
  if (data !== undefined && typeof data !== "function") {
    throw new TypeError(`template(): data must be a function of the props, but is ${describe(data)}.`);
  }
  const file = asFileUrl(given);
  // A build has templates by their components' names, which are not known until one renders.
  let source = !file ? textSource(given) : loadedBuilds().length === 0 ? fileSource(file) : undefined;

  function render(own: unknown, props: object, self: Self): Content {
    if (!isRecord(own)) throw new TypeError(`its data must give an object of variables, but gave ${describe(own)}.`);
    if (file && settings.registry.dev) {
      watchedFiles.get(settings.registry)?.addTemplate(fileURLToPath(file), () => cache.get(fileSource(file)));
      source = fileSource(file);
    }
    source ??= fileSource(file!, prebuiltTemplate(self.name, file!));
    const caller = settings.inherits ? callerOf(props, self) : undefined;
    const owner = new Owner(self, settings.alpine ? new Teleports() : undefined);
    const values = toTemplate(own);
    if (caller) caller.data = values;
    const variables: Variables = Object.assign({}, caller?.variables, values);
    variables.component_vars = new ComponentVariables(self);
    variables[OWNER] = owner;
    const content = runTemplate(env, cache.get(source), variables, caller?.run);
    return owner.teleports ? [content, owner.teleports] : content;
  }

  const template = (props: object, self: Self): Content => {
    const own = data ? data(props, self) : props;
    if (!data || typeof (own as Partial<PromiseLike<unknown>> | undefined)?.then !== "function") {
      return render(own, props, self);
    }
    return Promise.resolve(own).then((awaited) => [render(awaited, props, self)]);
  };
  if (file && source) recordTemplate(template, file, source.text);
  return template;
}

function fileSource(file: URL, text = readText(file)): Source {
  return new Source(fileURLToPath(file), text);
}

function textSource(text: unknown): Source {
  if (typeof text === "string" && !/^[\w./\\-]+\.(?:njk|nunjucks|html?)$/.test(text)) {
    return new Source(`template ${describe(text)}`, text);
  }
  throw new TypeError(
    `template(): the source must be a template's text or a file URL, but is ${describe(text)}. ` +
      'For a file, write new URL("./card.njk", import.meta.url).',
  );
}
