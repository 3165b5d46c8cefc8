import { Script } from "node:vm";
import { inflateSync } from "node:zlib";
import { expect } from "vitest";

/** Asks a running app for its page, and for a fragment and that fragment's assets, as a browser would. */
export async function visit(origin: string, fragment: string) {
  const get = async (path: string) => {
    const response = await fetch(origin + path);
    expect(response.status, path).toBe(200);
    return { text: await response.text(), headers: response.headers };
  };
  expect((await get("/")).text).toMatch(/\/components\/runtime\.(\w+\.)?js/);
  expect((await get("/components/runtime.js")).text).toContain("registerComponent");

  const { text, headers } = await get(fragment);
  const [{ css, js }] = JSON.parse(String(inflateSync(Buffer.from(headers.get("component-dependencies")!, "base64"))));
  return { html: text, css: (await get(css[0])).text, script: (await get(js[0].src ?? js[0])).text };
}

export async function expectPlainAppAt(origin: string) {
  const { html, css, script } = await visit(origin, "/counter");
  expect(html).toMatch(/<button class="counter" data-comp="counter:\w+"[^>]*--color:teal[^>]*>3</);
  expect(css).toContain("var(--color)");
  expect(script).toContain("addEventListener");
  expect(() => new Script(script)).not.toThrow();
}

export async function expectReadmeExampleAt(origin: string) {
  const { html, css, script } = await visit(origin, "/sales");
  expect(html).toMatch(/<figure data-comp="sales:\w+".*<h2>North</);
  expect(css).toContain("@scope");
  expect(script).toContain("chart.destroy()");
}
