import type { Environment, Extension } from "nunjucks";
import type { HtmlNode, Registry } from "../server/index.js";
import type { Call } from "./call.js";
import { atTag, inTemplate } from "./errors.js";
import { headOf, startTagsOf, type TagFormatter } from "./formatter.js";
import type { AstNode, Parser } from "./internals.js";
import { Run } from "./run.js";
import { END_TAGS, parseTag, START_TAGS } from "./syntax.js";
import { componentTag, DYNAMIC } from "./tags/component.js";
import { fillTag } from "./tags/fill.js";
import { htmlAttrsTag } from "./tags/html-attrs.js";
import { provideTag } from "./tags/provide.js";
import { slotTag } from "./tags/slot.js";
import { renderNow } from "./values.js";

export interface Settings {
  registry: Registry;
  inherits: boolean;
  alpine: boolean;
  formatter: TagFormatter | undefined;
}

/** What Nunjucks calls: `parse` as it compiles a tag, and `render` as a template reaches one. */
export class ComponentTags implements Extension {
  tags = START_TAGS;
  #formatted: ReadonlySet<string> = new Set();

  constructor(
    private readonly env: Environment,
    private readonly settings: Settings,
  ) {
    this.#findTags();
  }

  /** Nunjucks calls this ahead of each compilation, so the tags follow the registry. */
  readonly preprocess = (source: string): string => {
    this.#findTags();
    return source;
  };

  parse(parser: Parser): AstNode {
    return parseTag(parser, { ...this.settings, formatted: this.#formatted });
  }

  render(call: Call): string {
    try {
      switch (call.site.tag) {
        case "component":
          return place(call, componentTag(call, this.settings.registry, this.settings.inherits));
        case "slot":
          return place(call, slotTag(call));
        case "provide":
          return place(call, provideTag(call));
        case "html_attrs":
          return htmlAttrsTag(call);
        case "fill":
          fillTag(call);
          return "";
      }
    } catch (error) {
      throw inTemplate(call.site.path, atTag(call.site, error));
    }
  }

  #findTags(): void {
    const { registry, formatter } = this.settings;
    if (!formatter) return;
    const { extensionsList } = this.env as unknown as { extensionsList: Partial<Extension>[] };
    const foreign = extensionsList.flatMap((extension) => (extension === this ? [] : (extension.tags ?? [])));
    const names = [...Object.keys(registry.all()), DYNAMIC];
    this.#formatted = startTagsOf(formatter, names, [...START_TAGS, ...END_TAGS, ...foreign]);
    this.tags = [...START_TAGS, ...[...this.#formatted].map(headOf)];
  }
}

/** A node renders later, when it can be awaited and its HTML need not be read again, unless the text is needed now. */
function place({ site, frame }: Call, node: HtmlNode): string {
  const run = site.isCaptured ? undefined : Run.around(frame);
  return run ? run.markers.mark(node) : renderNow(node);
}
