import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { Script } from "node:vm";
import { inflateSync } from "node:zlib";
import { expect } from "vitest";
import { checkout } from "./project.js";

/** The README's first program. */
export async function readmeExample() {
  return /^```ts\n(.*?)^```/ms.exec(await readFile(join(checkout, "README.md"), "utf8"))![1];
}

/** Asks a running example for all that a browser would. */
export async function expectExampleAt(origin: string) {
  const get = async (path: string) => {
    const response = await fetch(origin + path);
    expect(response.status, path).toBe(200);
    return { text: await response.text(), headers: response.headers };
  };
  expect((await get("/")).text).toContain("/components/runtime.js");
  expect((await get("/components/runtime.js")).text).toContain("registerComponent");

  const { text, headers } = await get("/counter");
  expect(text).toMatch(/<button class="counter" data-comp="counter:\w+"[^>]*--color:teal[^>]*>3</);
  const [{ css, js }] = JSON.parse(String(inflateSync(Buffer.from(headers.get("component-dependencies")!, "base64"))));
  expect((await get(css[0])).text).toContain("var(--color)");
  const script = (await get(js[0])).text;
  expect(script).toContain("addEventListener");
  expect(() => new Script(script)).not.toThrow();
}
