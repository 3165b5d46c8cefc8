import { LRUCache } from "lru-cache";
import type { Environment } from "nunjucks";
import { inTemplate } from "./errors.js";
import { nunjucks, type Template } from "./internals.js";

/** A template's text, and the path that errors and relative includes go by. */
export class Source {
  readonly key: string;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {
    this.key = `${path}\0${text}`;
  }
}

/** Compiled templates, by their source. */
export class TemplateCache {
  readonly #templates: { get(key: string): Template | undefined; set(key: string, template: Template): unknown };

  constructor(
    private readonly env: Environment,
    size: number | null,
  ) {
    // Bounded by size, as `max` would allocate all the room at once.
    this.#templates = size === null ? new Map() : new LRUCache({ maxSize: size, sizeCalculation: () => 1 });
  }

  get({ key, path, text }: Source): Template {
    let template = this.#templates.get(key);
    if (!template) this.#templates.set(key, (template = compiled(new nunjucks.Template(text, this.env, path))));
    return template;
  }
}

export function compiled(template: Template): Template {
  try {
    template.compile();
    return template;
  } catch (error) {
    throw inTemplate(template.path, error);
  }
}
