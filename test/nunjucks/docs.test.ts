import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import { transformSync } from "esbuild";
import { JSDOM } from "jsdom";
import { afterAll, expect, test } from "vitest";

// The page's `ts` blocks run as one module. A `jinja` block that starts with a file's name is that component's template.
// Any other is rendered, and must give the `html` block after it.
const page = readFileSync("docs/reference/nunjucks.md", "utf8");
const blocks = [...page.matchAll(/^```(\w+)\n(.*?)^```$/gms)].map(([, language, code]) => ({ language, code }));
const nameOf = (code) => /^{# (\w+)\.njk #}/.exec(code)?.[1];

const folder = mkdtempSync(join(tmpdir(), "tagalong-docs-"));
afterAll(() => rmSync(folder, { recursive: true }));
mkdirSync(join(folder, "views"));
const files = blocks.filter(({ code }) => nameOf(code));
for (const { code } of files) writeFileSync(join(folder, "views", `${nameOf(code)}.njk`), code);

const modules = {
  express: (await import("express")).default,
  nunjucks: (await import("nunjucks")).default,
  tagalong: await import("tagalong"),
  "tagalong/node": await import("tagalong/node"),
  "tagalong/nunjucks": await import("tagalong/nunjucks"),
};
const { code } = transformSync(blocks.flatMap(({ language, code }) => (language === "ts" ? code : [])).join(""), {
  loader: "ts",
  format: "cjs",
  define: { "import.meta.url": JSON.stringify(pathToFileURL(join(folder, "app.ts"))) },
});
const run = compileFunction(`${code}; return { env, ui, template }`, ["require"]);
const { env, ui, template } = run((name) => modules[name]);
const { registry } = modules.tagalong;
for (const { code } of files) {
  if (!registry.has(nameOf(code)!)) registry.define({ name: nameOf(code)!, template: template(code) });
}

/** As a browser reads it, less white space between tags and the marks on roots. */
function normalized(markup: string) {
  const body = new JSDOM(markup.replace(/\s+/g, " ").replace(/ ?([<>]) ?/g, "$1")).window.document.body;
  for (const root of body.querySelectorAll("[data-comp]")) root.removeAttribute("data-comp");
  return body.innerHTML.replace(/slot-c\w{6}-/g, "slot-ID-").replace(/ x-(?:init|data)="[^"]*\$slot[^"]*"/g, "");
}

const examples = blocks.flatMap(({ language, code }, index) =>
  language === "jinja" && !nameOf(code) ? [[code.split("\n")[0], code, blocks[index + 1]] as const] : [],
);

test.each(examples)("the example %s gives the HTML shown", (_, source, shown) => {
  expect(shown.language).toBe("html");
  const rendered = (source.startsWith("{% ui.") ? ui : env).renderString(source, {});
  expect(normalized(rendered)).toBe(normalized(shown.code));
});

test("every block of HTML on the page is checked", () => {
  expect(examples.length).toBe(page.split("```html").length - 1);
});
