import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import puppeteer, { type Page } from "puppeteer-core";
import { requireProgram } from "../../scripts/programs.mjs";
import { keyHash } from "./certificate.js";

/** A new context sets Chromium starting processes, which would compete with a sample for the processor. */
const CALM_DOWN = 1000;

/** `probe` is a script that runs in each page, ahead of the page's own. */
export async function startChromium(probe: URL) {
  const browser = await puppeteer.launch({
    executablePath: requireProgram("chromium") as string,
    // Watching the network would slow each request, and so favour whoever makes the fewest.
    networkEnabled: false,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-component-update",
      `--ignore-certificate-errors-spki-list=${keyHash}`,
      // Chromium refuses to start as root with its sandbox on.
      ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
    ],
  });

  /** Opens a URL with an empty cache. An error in the page fails the benchmark. */
  async function visit<Result>(url: string, use: (page: Page) => Promise<Result>): Promise<Result> {
    const context = await browser.createBrowserContext();
    try {
      const page = await context.newPage();
      const failure = new Promise<never>((_, reject) => page.on("pageerror", reject));
      await page.evaluateOnNewDocument(readFileSync(probe, "utf8"));
      await Promise.race([failure, page.goto(url).then(() => sleep(CALM_DOWN))]);
      return await Promise.race([failure, use(page)]);
    } finally {
      await context.close();
    }
  }

  return { visit, close: () => browser.close() };
}
