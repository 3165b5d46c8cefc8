import { expect, test } from "vitest";
import { startSite } from "../support/index.js";

// Most browser tests assert that nothing went wrong. These show that the harness notices when something does.

test("a frame drawn before its stylesheet is noticed, unless the element is hidden", async () => {
  const site = await startSite();
  site.file(
    "/",
    `<!doctype html>
    <b data-expect="color: rgb(0, 128, 0)" style="visibility: hidden">hidden</b>
    <button onclick="document.body.insertAdjacentHTML('beforeend', '<p data-expect=&quot;z-index: 1&quot;>new</p>')">Add</button>`,
  );
  const page = await site.open();
  await page.frames();
  expect(await page.problems()).toEqual([]);

  await page.click("button");
  await page.frames();
  expect(await page.problems()).toEqual([`p: z-index was "auto"`]);
});

test("errors, rejections, reports and CSP violations are noticed", async () => {
  const site = await startSite();
  site.file("/", `<!doctype html><script src="/faulty.js"></script><script>record("inline")</script>`, {
    "content-security-policy": "script-src 'self'",
  });
  site.file(
    "/faulty.js",
    `record("file");
    document.dispatchEvent(new CustomEvent("components:error", { detail: { name: "a", error: Error("reported") } }));
    Promise.reject(Error("rejected"));
    throw Error("thrown");`,
  );
  const page = await site.open();

  await expect.poll(() => page.problems()).toHaveLength(4);
  expect(await page.errors()).toEqual([expect.stringContaining("thrown"), expect.stringContaining("rejected")]);
  expect(await page.reports()).toEqual([{ name: "a", error: "Error: reported" }]);
  expect(await page.violations()).toEqual([expect.stringContaining("script-src")]);
  expect(await page.records()).toEqual(["file"]);
});

test("with JavaScript off, a page's scripts do not run", async () => {
  const site = await startSite();
  site.file("/", `<!doctype html><p>off</p><script>document.querySelector("p").textContent = "on"</script>`);

  expect(await (await site.open("/", { javaScript: false })).text("p")).toBe("off");
  expect(await (await site.open("/")).text("p")).toBe("on");
});

test("a person can type and press keys, after a script that ran ahead of the page's own", async () => {
  const site = await startSite();
  site.file("/", `<!doctype html><script>record("page")</script><input onchange="record(this.value)">`);
  const page = await site.open("/", { before: () => record("before") });

  await page.type("input", "hi");
  await page.press("Enter");
  await expect.poll(() => page.records()).toEqual(["before", "page", "hi"]);
});
