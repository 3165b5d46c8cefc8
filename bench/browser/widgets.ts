import { defineComponent, html } from "tagalong";
import { asset, type Routes } from "./site.js";

export const WIDGET_PROBE = new URL("widgets.client.js", import.meta.url);

/** What the probe reports. */
export interface Outcome {
  time: number;
  unstyledFrames: number;
}

/** Components with a stylesheet and a script each, and the same again as plain markup and files for the peers. */
export function makeWidgets(count: number) {
  const names = Array.from({ length: count }, (_, index) => `w${index}`);
  const cssOf = (name: string) => `.${name} { color: rgb(0, 128, 0); padding: 4px; border: 1px solid }`;
  const components = names.map((name) =>
    defineComponent({
      name,
      template: () => html`<div class="widget ${name}">${name}</div>`,
      css: cssOf(name),
      instanceJs: "start($els[0]);",
    }),
  );
  const each = (write: (name: string) => string) => names.map(write).join("");
  const startOf = (name: string) => `document.querySelectorAll(".${name}:not([data-starts])").forEach(start);`;

  /** A peer's files, under a folder. A script that runs once per page needs `onSwap` to start later instances. */
  const files = (folder: string, onSwap?: (listener: string) => string): Routes =>
    Object.fromEntries(
      names.flatMap((name) => [
        [`${folder}/${name}.css`, asset("css", cssOf(name))],
        [`${folder}/${name}.js`, asset("javascript", startOf(name) + (onSwap?.(`() => { ${startOf(name)} }`) ?? ""))],
      ]),
    );

  return {
    names,
    render: () => components.map((component) => component()),
    markup: each((name) => `<div class="widget ${name}">${name}</div>`),
    css: each(cssOf),
    js: each(startOf),
    files,
    links: (folder: string, rel = "stylesheet") =>
      each((name) => `<link rel="${rel}" as="style" href="${folder}/${name}.css">`),
    scripts: (folder: string, flag = "") => each((name) => `<script ${flag} src="${folder}/${name}.js"></script>`),
  };
}
