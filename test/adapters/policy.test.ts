import { createServer } from "node:http";
import { html } from "tagalong";
import { middleware } from "tagalong/node";
import { expect, test } from "vitest";
import { listen, loggedRegistry } from "./frameworks.js";

const [ALL, OWN, NONE] = [["runtime", "card"], ["card"], []];

test.each([
  ["default-src 'none'", NONE],
  ["style-src 'self'; SCRIPT-SRC 'NONE'", NONE],
  ["script-src", NONE],
  ["script-src 'self'; script-src-elem 'none'", NONE],
  ["sandbox allow-forms", NONE],
  [["script-src 'self'", "default-src 'none'"], NONE],
  ["script-src 'sha256-abc'", OWN],
  ["script-src 'self' 'strict-dynamic' 'sha256-abc'", OWN],
  ["script-src 'nonce-other'", OWN],
  ["script-src 'nonce-ours' 'strict-dynamic'", ALL],
  ["default-src 'none'; script-src 'self'; script-src 'none'", ALL],
  ["script-src https://shop.test", ALL],
  ["sandbox allow-scripts; img-src 'none'", ALL],
])("under %j a page gets the scripts %j, whole or in pieces", async (policy, expected) => {
  const { registry, log } = loggedRegistry();
  const Card = registry.define({ name: "card", js: "1", template: () => html`<p></p>` });
  const Plain = registry.define({ name: "plain", css: "i {}", template: () => html`<i></i>` });
  const components = middleware({ registry, nonce: "ours" });
  const server = createServer((req, res) =>
    components(req, res, () => {
      res.writeHead(200, { "content-type": "text/html", "content-security-policy": policy });
      const page = `<!doctype html><body>${String(Card())}${String(Plain())}`;
      if (req.url === "/pieces") res.write(page);
      res.end(req.url === "/pieces" ? "" : page);
    }),
  );
  const site = await listen(server);
  for (const path of ["/whole", "/pieces"]) {
    const { text } = await site.get(path);
    const scripts = [...text.matchAll(/<script src="\/components\/(?:code\/)?(\w+)/g)].map(([, name]) => name);
    // In a stream, a script that does nothing follows a stylesheet.
    expect([...new Set(scripts)].filter((name) => expected === NONE || name !== "empty")).toEqual(expected);
    expect(text).toContain("<link");
  }
  expect(log).toEqual(policy.includes("script-src 'nonce-other'") ? [expect.stringContaining("nonce option")] : []);
});
