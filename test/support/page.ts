import { writeFile } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { onTestFinished } from "vitest";
import { newTab } from "./browser.js";
import type { Tab } from "./drivers/driver.js";
import { installProbe } from "./probe.js";

const PATIENCE = 20_000;

/** A function, which is sent as its source and so sees only its arguments, or the text of an expression. */
type Script<Args extends unknown[], Result> = ((...args: Args) => Result) | string;

export interface PageOptions {
  /** Runs in each document ahead of its own scripts, to take away a browser feature for instance. */
  before?: () => void;
  /** With `false`, does not wait for the load event. */
  wait?: boolean;
  viewport?: { width: number; height: number };
}

/** Opens a URL in a tab with an empty cache. The tab closes when the test ends. */
export async function openPage(url: string, options: PageOptions = {}) {
  const { before = () => {}, wait = true, viewport = { width: 800, height: 600 } } = options;
  const tab = await newTab({
    origin: new URL(url).origin,
    viewport,
    preload: `(${String(installProbe)})();(${String(before)})();`,
  });
  onTestFinished(() => tab.close());
  await tab.goto(url, wait);
  return new Page(tab, url);
}

export class Page {
  constructor(
    private tab: Tab,
    private base: string,
  ) {}

  goto(path: string) {
    return this.tab.goto(new URL(path, this.base).href, true);
  }

  /** Runs a script in the page. Arguments and the result travel as JSON. */
  async evaluate<Args extends unknown[], Result = any>(script: Script<Args, Result>, ...args: Args) {
    const json = await this.tab.run(`(async () => JSON.stringify({ value: await (${call(script, args)}) }))()`);
    return JSON.parse(json as string).value as Awaited<Result>;
  }

  /** Waits until a script gives something truthy. It may throw meanwhile, as during a navigation. */
  async waitFor<Args extends unknown[]>(script: Script<Args, unknown>, ...args: Args) {
    const failure = new Error(`Timed out waiting for ${call(script, args)}`);
    for (const end = Date.now() + PATIENCE; Date.now() < end; await sleep(15)) {
      const met = this.evaluate(`!!(await (${call(script, args)}))`).catch((error) => void (failure.cause = error));
      if (await met) return;
    }
    failure.message += `\nThe page saw: ${JSON.stringify(await this.evaluate("window.probe"))}`;
    throw failure;
  }

  /** Waits until an element is in the page and can be seen. */
  waitForVisible(selector: string) {
    return this.waitFor(isVisible, selector);
  }

  isVisible(selector: string) {
    return this.evaluate(isVisible, selector);
  }

  /** Waits until the page has drawn a few more frames. */
  frames(count = 3) {
    return this.evaluate(async (left) => {
      while (left--) await new Promise(requestAnimationFrame);
    }, count);
  }

  /** Waits until the runtime has nothing left to load or start, and the result is drawn. */
  async settled() {
    await this.evaluate("Components.settled()");
    await this.frames(2);
  }

  async click(selector: string) {
    await this.waitForVisible(selector);
    await this.tab.click(selector);
  }

  async hover(selector: string) {
    await this.waitForVisible(selector);
    await this.tab.hover(selector);
  }

  async type(selector: string, text: string) {
    await this.waitForVisible(selector);
    await this.tab.type(selector, text);
  }

  press(key: "Enter" | "Escape" | "Tab" | "Backspace" | "Home" | "End" | `Arrow${"Left" | "Right" | "Up" | "Down"}`) {
    return this.tab.press(key);
  }

  text(selector: string) {
    return this.evaluate((css) => document.querySelector(css)!.textContent, selector);
  }

  count(selector: string) {
    return this.evaluate((css) => document.querySelectorAll(css).length, selector);
  }

  /** A computed style of the first element that matches. */
  style(selector: string, property: string) {
    return this.evaluate(
      (css, name) => getComputedStyle(document.querySelector(css)!).getPropertyValue(name),
      selector,
      property,
    );
  }

  /** What the page's scripts have passed to `record()`, in order. */
  records() {
    return this.evaluate(() => probe.records);
  }

  /** Messages of uncaught errors and unhandled rejections. */
  errors() {
    return this.evaluate(() => probe.errors as string[]);
  }

  /** The `detail` of each `components:error`, with the error as text. */
  reports() {
    return this.evaluate(() => probe.reports as { error: string; url?: string; name?: string }[]);
  }

  violations() {
    return this.evaluate(() => probe.violations as string[]);
  }

  /** Elements like `<p data-expect="color: rgb(0, 128, 0)">` that were visible in any frame with another style. */
  unstyled() {
    return this.evaluate(() => probe.unstyled as string[]);
  }

  /** Errors, reports, CSP violations and unstyled frames together: empty if all went well. */
  problems() {
    return this.evaluate(() => [...probe.errors, ...probe.reports, ...probe.violations, ...probe.unstyled]);
  }

  /** What the page still holds after garbage collection. Only Chromium can tell. */
  measureMemory() {
    return this.tab.measureMemory!();
  }

  async screenshot(file: string) {
    await writeFile(file, await this.tab.screenshot());
  }
}

function call(script: Script<any, unknown>, args: unknown[]) {
  return typeof script === "string" ? script : `(${String(script)})(...${JSON.stringify(args)})`;
}

function isVisible(selector: string) {
  return !!document.querySelector(selector)?.checkVisibility({ opacityProperty: true, visibilityProperty: true });
}
