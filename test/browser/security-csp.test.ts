import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { html, trackDependencies } from "tagalong";
import { describe, expect, test } from "vitest";
import type { Page, Site } from "../support/index.js";
import { defineWidget, expectOnly, GREEN, layout, startWidgetSite } from "../support/widget.js";

/** The recipes, straight from the table in the docs: a name, then the policy with NONCE for the nonce. */
const docs = readFileSync(new URL("../../docs/reference/security.md", import.meta.url), "utf8");
const policies = Object.fromEntries(
  [...docs.matchAll(/^\| (.+?) +\| `(default-src .+?)`/gm)].map((row) => row.slice(1)),
);

test("the docs give a recipe for each kind of policy", () => {
  expect(Object.keys(policies)).toEqual(["Nonces", "Own origin", "Strict dynamic", "Trusted Types"]);
});

/** Serves HTML under a policy, with a new nonce for each response if the policy has one. */
function serve(site: Site, policy: string, path: string, render: (nonce?: string) => unknown, options = {}) {
  let nonce: string | undefined;
  site.html(
    path,
    () => render(nonce),
    () => {
      if (policy.includes("NONCE")) nonce = randomBytes(16).toString("base64");
      return { nonce, headers: { "content-security-policy": policy.replaceAll("NONCE", nonce!) }, ...options };
    },
  );
}

/** Widgets whose colour comes from a variable, so that each frame checks the variables too. */
function defineWidgets(site: Site, ...names: string[]) {
  return names.map((name) => {
    const css = `.${name} { color: var(--color) }`;
    return defineWidget(site, name, { css, cssData: () => ({ color: GREEN }) })({ label: name });
  });
}

const lives = (...names: string[]) => names.flatMap((name) => [`js ${name}`, `start ${name}`]);

/** Adds a fragment as an app must where Trusted Types are required: through a policy of its own. */
function append(page: Page, path: string) {
  return page.evaluate(async (path) => {
    const scope = window as any;
    const rules = { createHTML: (text) => text };
    scope.policy ??= scope.trustedTypes?.createPolicy("app", rules) ?? rules;
    document.body.insertAdjacentHTML("beforeend", scope.policy.createHTML(await (await fetch(path)).text()));
  }, path);
}

describe.each(Object.entries<string>(policies))("under the policy %s", (_, policy) => {
  const batch = policy.includes("style-src 'nonce-");

  describe.each([
    ["inline", { styleAttribute: false }],
    ["cached", { variables: "cached" }],
  ] as const)("with %s variables", (_, options) => {
    test.each([
      ["a small page", ["a"]],
      ["a page large enough to batch", ["a", "b", "c", "d"]],
    ])("%s, and fragments by header, inline and by name, cause no violation", async (_, first) => {
      const site = await startWidgetSite({ ...options, batch });
      const widgets = defineWidgets(site, ...first);
      const [one, two, three, four, five] = defineWidgets(site, "one", "two", "three", "four", "five");
      serve(site, policy, "/", (nonce) => layout({ nonce }, widgets));
      serve(site, policy, "/header", () => [one, two], { transport: "header" });
      serve(site, policy, "/inline", () => [three, four], { transport: "inline" });
      site.file("/bare", (await trackDependencies(() => five, { registry: site.registry, transport: "header" })).html);

      const page = await site.open();
      await expectOnly(page, "library", ...lives(...first));
      await append(page, "/header");
      await expectOnly(page, ...lives("one", "two"));
      await append(page, "/inline");
      await expectOnly(page, ...lives("three", "four"));
      await append(page, "/bare");
      await expectOnly(page, ...lives("five"));

      for (const name of [...first, "one", "three", "five"]) expect(await page.isVisible(`#${name}`)).toBe(true);
    });
  });

  test("the runtime's tag from the server, and the fallback for DecompressionStream, cause no violation", async () => {
    const site = await startWidgetSite({ styleAttribute: false });
    const [a, b] = ["a", "b"].map((name) =>
      defineWidget(site, name, { template: () => html`<p></p>` })({ label: name }),
    );
    serve(
      site,
      policy,
      "/",
      () =>
        html`<!doctype html>
          <html>
            <head></head>
            <body>
              ${a}
            </body>
          </html>`,
    );
    serve(site, policy, "/fragment", () => b, { transport: "header" });

    const page = await site.open("/", { before: () => void delete (window as any).DecompressionStream });
    await append(page, "/fragment");

    await expectOnly(page, "library", ...lives("a", "b"));
    expect(site.requests).toContain("/components/inflate.js");
  });

  test("the browser does refuse what the policy forbids", async () => {
    const site = await startWidgetSite();
    serve(site, policy, "/", (nonce) => layout({ nonce }, `<script>record("inline")</script>`));

    const page = await site.open();

    await expect.poll(() => page.violations()).toEqual([expect.stringContaining("script-src")]);
    expect(await page.records()).toEqual([]);
  });
});

test("code inside a document carries its nonce", async () => {
  const site = await startWidgetSite({ styleAttribute: false });
  const widgets = defineWidgets(site, "a", "b");
  serve(site, policies.Nonces, "/", (nonce) => layout({ nonce }, widgets), { inline: true });

  await expectOnly(await site.open(), "library", ...lives("a", "b"));
  expect(site.requested(/\/(code|batch)\//)).toEqual([]);
});

describe.each(["Nonces", "Strict dynamic"])("under the policy %s, a document with a new nonce", (name) => {
  const htmx2 = `<meta name="htmx-config" content='{"includeIndicatorStyles":false}'>`;

  test.each([
    ["htmx 2", () => ({ use: ["htmx2"], head: htmx2, body: `hx-boost="true"` })],
    ["htmx 4", () => ({ use: ["htmx4"], body: `hx-boost:inherited="true"` })],
    [
      "Turbo",
      (nonce) => ({
        head: `<meta name="csp-nonce" content="${nonce}"><script src="/lib/turbo.js" nonce="${nonce}"></script>`,
      }),
    ],
  ] as [string, (nonce?: string) => Parameters<typeof layout>[0]][])(
    "is swapped in by %s with no violation",
    async (_, options) => {
      const site = await startWidgetSite({ styleAttribute: false });
      const [a, b] = defineWidgets(site, "a", "b");
      const policy = policies[name];
      serve(site, policy, "/", (nonce) => layout({ ...options(nonce), nonce }, [html`<a href="/next">Next</a>`, a]));
      serve(site, policy, "/next", (nonce) => layout({ ...options(nonce), nonce }, b));
      const page = await site.open();
      await expectOnly(page, "library", ...lives("a"));

      await page.click("a");

      await expectOnly(page, "stop a", ...lives("b"));
      expect(await page.isVisible("#b")).toBe(true);
    },
  );
});
