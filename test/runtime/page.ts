import { readFileSync } from "node:fs";
import { JSDOM, VirtualConsole } from "jsdom";
import { onTestFinished } from "vitest";

const runtime = readFileSync(new URL("../../dist/runtime.min.js", import.meta.url), "utf8");

/** A page that runs the built runtime. Nothing loads in it: `fetch` only notes what it is asked, and never answers. */
export async function openPage(attributes = "") {
  const logged: string[] = [];
  const fetched: string[] = [];
  const reports: { error: Error; url?: string; name?: string }[] = [];
  const { window } = new JSDOM(`<!doctype html><head><script ${attributes}>${runtime}</script></head><body>`, {
    url: "https://app.example/orders/",
    runScripts: "dangerously",
    virtualConsole: new VirtualConsole().on("error", (...parts) => logged.push(parts.join(" "))),
    beforeParse: (window) => (window.fetch = (url: any) => new Promise(() => fetched.push(url))),
  });
  onTestFinished(() => window.close());
  const { document, Components } = window;
  document.addEventListener("components:error", ({ detail }: any) => reports.push(detail));
  await Components.settled();

  /** Appends HTML, and lets the runtime see it. */
  const append = async (html) => {
    document.body.insertAdjacentHTML("beforeend", html);
    await new Promise((resolve) => setTimeout(resolve));
  };
  const announce = (...entries) =>
    append(`<script type="application/json" data-comp-manifest>${JSON.stringify(entries)}</script>`);
  return { window, document, Components, append, announce, logged, fetched, reports };
}
