import { describe } from "../input/describe.js";
import { createRegistry, html, json, raw, type Component, type Content, type HtmlNode } from "../server/index.js";

interface Capture {
  content: Content;
  keep: (html: string) => void;
}

let Capture: Component<Capture> | undefined;

/** Renders content in its place, where the providers around it reach it, but hands over the HTML and shows nothing. */
function capture(content: Content, keep: Capture["keep"]): HtmlNode {
  Capture ??= createRegistry().define({
    name: "alpine-slot",
    template: (props: Capture) => props.content,
    onRenderAfter(props, _self, rendered) {
      if (rendered.error !== undefined) return undefined;
      props.keep(rendered.html);
      return "";
    },
  });
  return Capture({ content, keep });
}

/**
 * The content of one render's `alpine` slots. It is written after the component's markup, and so outside its `x-data`.
 * Alpine moves it to the slot, and leaves it the scope of the place where it was written.
 */
export class Teleports implements Iterable<Content> {
  readonly #templates = new Map<string, Content>();

  /** Returns what stands at the slot. `data` is `true`, or the browser's expression for `$slot`. */
  add(instance: string, slot: string, data: unknown, content: Content): HtmlNode {
    if (data !== true && (typeof data !== "string" || data.trim() === "")) {
      throw new TypeError(`alpine is a browser-side expression in quotes, but got ${describe(data)}.`);
    }
    const name = slot.replace(/[^\w-]/gu, "_");
    let id = `slot-${instance}-${name}`;
    for (let repeat = this.#templates.size + 1; this.#templates.has(id); repeat++) {
      id = `slot-${instance}-${name}-${repeat}`;
    }
    // Its turn is kept now, as a slot within its fallback can be reached only after it has been moved.
    this.#templates.set(id, undefined);

    // The expression is evaluated at the slot, each time that `$slot` is read, so that Alpine sees what it depends on.
    const offer = `void ($el.$slot = () => (${data === true ? "{}" : data}))`;
    const captured = capture(content, (markup) => this.#templates.set(id, template(id, name, markup)));
    return html`<div id="${id}" class="slot-outer__${name}" x-init="${offer}">${captured}</div>`;
  }

  [Symbol.iterator](): Iterator<Content> {
    return this.#templates.values();
  }
}

function template(id: string, name: string, markup: string): HtmlNode {
  const scope = html`{ get $slot() { return document.getElementById(${json(id)})?.$slot() ?? {} } }`;
  const inner = html`<div class="slot-inner__${name}">${raw(markup)}</div>`;
  return html`<template x-data="${scope}" x-teleport="#${id}">${inner}</template>`;
}
