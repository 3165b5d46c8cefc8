// The files beside this one were saved from these components, in the first format. None of them may change.
import { readFileSync } from "node:fs";
import { html, type Registry, type Store } from "tagalong";

export const SECRET = "the first format's secret";

export const saved = (name: string) => readFileSync(new URL(name, import.meta.url), "utf8");

/** A shared store that holds `entries`. */
export const storeOf = (entries: Map<string, string>): Store => ({
  get: (keys) => Promise.resolve(keys.map((key) => entries.get(key))),
  set: (added) => Promise.resolve(added.forEach((value, key) => entries.set(key, value))),
});

export function defineContent({ define }: Registry) {
  const Theme = define({
    name: "theme",
    css: ":root { --gap: 3px }",
    media: { js: new URL("library.txt", import.meta.url) },
  });
  const Note = define({
    name: "note",
    template: () => html`<p class="note">first</p><p class="note">second</p>`,
    requires: [Theme],
    key: () => 1,
    css: ".note { color: var(--color); margin: var(--gap) }",
    cssData: () => ({ color: "rgb(0, 128, 0)" }),
    jsData: () => ({ text: "<inline>" }),
    instanceJs: "$els[0].title = `${library} ${$els.length} ${$data.text}`",
  });
  const Chart = Note.extend({
    name: "chart",
    template: () => html`<div class="chart">chart</div>`,
    variables: "cached",
    css: ".chart { color: var(--color) }",
    jsData: () => ({ text: "<cached>" }),
  });
  const Frame = define({ name: "frame", template: () => Chart(), css: ".chart { padding: 2px }" });
  return [Note(), Frame()];
}
