import { html, raw } from "tagalong";
import { expect } from "vitest";
import type { libraries } from "./libraries.js";
import type { Page } from "./page.js";
import { startSite, type Site } from "./site.js";

/** Every URL of components' own code. */
export const OWN_CODE = /^\/components\/(code|batch)\//;
export const GREEN = "rgb(0, 128, 0)";

/** A site with the library that widgets share. Their code is slow, so that a root shown too early would be drawn. */
export async function startWidgetSite(options?: Parameters<typeof startSite>[0]) {
  const site = await startSite(options);
  site.file("/shared.js", `record("library"); window.shared = true;`, { "cache-control": "max-age=3600" });
  site.delay(OWN_CODE, 100);
  return site;
}

/**
 * A component that records its life: "js NAME" once, then "start LABEL" and "stop LABEL" for each instance. Its root has
 * the label as its id, and is watched for unstyled frames.
 */
export function defineWidget(site: Site, name: string, overrides: object = {}) {
  return site.registry.define({
    name,
    template: ({ label }: { label: string; [prop: string]: unknown }) =>
      html`<p id="${label}" class="${name}" data-expect="color: ${GREEN}">${label}</p>`,
    css: `.${name} { color: ${GREEN} }`,
    media: { js: "/shared.js" },
    js: `record(window.shared ? "js ${name}" : "js ${name} ran before its library")`,
    jsData: (props) => props,
    instanceJs: `record("start " + $data.label); return () => record("stop " + $data.label);`,
    ...overrides,
  });
}

interface Layout {
  use?: (keyof typeof libraries)[];
  /** More markup for the head. */
  head?: string;
  /** Attributes for the body. */
  body?: string;
  /** Attributes for the runtime's tag. By default a time-out that a busy machine does not reach. */
  settings?: string;
  nonce?: string;
}

/** A whole document with the runtime and some libraries. Content that is a string is markup. */
export function layout({ use = [], head = "", body = "", settings = `data-timeout="60000"`, nonce }: Layout, content) {
  const script = (src: string, more = "") =>
    `<script src="${src}" ${more}${nonce ? ` nonce="${nonce}"` : ""}></script>`;
  const scripts = use.map((name) => script(`/lib/${name}.js`, name.startsWith("alpine") ? "defer" : ""));
  const start = `<!doctype html><html><head><title>Test</title>${script("/components/runtime.js", settings)}`;
  return html`${raw(`${start}${scripts.join("")}${head}</head><body ${body}>`)}${typeof content === "string" ? raw(content) : content}${raw("</body></html>")}`;
}

/** Fetches a fragment and adds it to the end of the body, as an app with no swap library would. */
export function append(page: Page, url: string) {
  return page.evaluate(async (url) => {
    document.body.insertAdjacentHTML("beforeend", await (await fetch(url)).text());
  }, url);
}

/** Waits for exactly these records, in any order, since the last call. No more may follow. */
export async function expectRecords(page: Page, ...expected: string[]) {
  const sorted = async () => (await page.records()).sort();
  await expect.poll(sorted).toEqual(expect.arrayContaining(expected));
  await page.settled();
  expect((await page.evaluate(() => probe.records.splice(0))).sort()).toEqual(expected.toSorted());
}

/** The same, and all the while there was no error, violation or unstyled frame. */
export async function expectOnly(page: Page, ...expected: string[]) {
  await expectRecords(page, ...expected).finally(async () => expect.soft(await page.problems()).toEqual([]));
}
