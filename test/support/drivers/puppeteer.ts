import { once } from "node:events";
import puppeteer, { type Browser, type ConnectOptions, type KeyInput, type LaunchOptions } from "puppeteer-core";
import { requireProgram } from "../../../scripts/programs.mjs";
import type { Driver, Tab, TabOptions } from "./driver.js";

async function newTab(browser: Browser, { preload, viewport }: TabOptions): Promise<Tab> {
  const context = await browser.createBrowserContext();
  const page = await context.newPage();
  await page.setViewport(viewport);
  await page.evaluateOnNewDocument(preload);
  return {
    goto: async (url, wait) => void (await (wait ? page.goto(url) : page.evaluate((to) => location.assign(to), url))),
    run: (expression) => page.evaluate(expression),
    click: (selector) => page.click(selector),
    hover: (selector) => page.hover(selector),
    type: (selector, text) => page.type(selector, text),
    press: (key) => page.keyboard.press(key as KeyInput),
    screenshot: () => page.screenshot(),
    async measureMemory() {
      // An element's wrapper, and then the element, each take a collection.
      const session = await page.createCDPSession();
      for (let pass = 0; pass < 3; pass++) await session.send("HeapProfiler.collectGarbage");
      const { Nodes, JSEventListeners, JSHeapUsedSize } = await page.metrics();
      return { nodes: Nodes!, listeners: JSEventListeners!, bytes: JSHeapUsedSize! };
    },
    close: () => context.close(),
  };
}

function driver(name: string, protocol: ConnectOptions["protocol"], options: LaunchOptions): Driver {
  return {
    async launch() {
      const browser = await puppeteer.launch({ executablePath: requireProgram(name), timeout: 120_000, ...options });
      const endpoint = browser.wsEndpoint();
      // Firefox allows one session at a time, so the launcher gives up its own.
      await browser.disconnect();
      const exited = once(browser.process()!, "exit");
      async function close() {
        await (await puppeteer.connect({ browserWSEndpoint: endpoint, protocol })).close();
        await exited;
      }
      return { endpoint, close };
    },
    async connect(endpoint) {
      // Watching the network would slow each request, and the server has the log.
      const browser = await puppeteer.connect({ browserWSEndpoint: endpoint, protocol, networkEnabled: false });
      return { newTab: (tab) => newTab(browser, tab), disconnect: () => browser.disconnect() };
    },
  };
}

export const chromium = driver("chromium", "cdp", {
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--disable-component-update",
    // Each new window would start renderers for its own toolbar.
    "--disable-features=InitialWebUI,WebUIReloadButton,WebUIOmniboxPopup,WebUIOmniboxAimPopup",
    // Chromium refuses to start as root with its sandbox on.
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
  ],
});

export const firefox = driver("firefox", "webDriverBiDi", { browser: "firefox" });
