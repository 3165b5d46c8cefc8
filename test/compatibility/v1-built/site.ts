// The files beside this one were saved from these components: assets.js by `tagalong build`, and the rest by a server
// that ran from it. None of them may change.
import { readFileSync } from "node:fs";
import { html, type Registry } from "tagalong";

export const saved = (name: string) => readFileSync(new URL(name, import.meta.url), "utf8");

/** The sources were not kept: a build stands in for them. */
const source = (name: string) => new URL(`sources/${name}`, import.meta.url);

export function defineContent({ define }: Registry) {
  const Toast = define({ name: "toast", template: () => html`<p>Toast</p>`, css: source("toast.css") });
  const Tally = define({
    name: "tally",
    template: (_props, self) => html`<p class="tally"><b>Own</b>${self.slot("default")}</p>`,
    key: () => 1,
    jsData: () => ({ step: 2 }),
    css: source("tally.css"),
    client: source("tally.client.ts"),
    scoped: true,
    preload: [Toast],
  });
  const Late = Tally.extend({ name: "late", client: source("late.client.ts"), start: "idle" });
  return [Tally({}, { default: html`<b class="fill">Fill</b>` }), Late()];
}
