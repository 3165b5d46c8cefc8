import { html, raw } from "tagalong";
import { expect, test } from "vitest";
import { startSite } from "../support/index.js";
import { fromPackage } from "../support/packages.js";
import { append, defineWidget, expectOnly, expectRecords, layout, startWidgetSite } from "../support/widget.js";

/** A component whose instances record their life around `code`. */
const defineWith = (site, name, markup, library, code) =>
  site.registry.define({
    name,
    template: () => raw(markup),
    media: { js: fromPackage(library) },
    instanceJs: `record("start ${name}"); ${code}; return () => record("stop ${name}");`,
  });
const empty = (page) => page.evaluate(() => document.body.replaceChildren());

test.each([
  ["at once", "lucide.createIcons()"],
  ["after an await", "await 0; lucide.createIcons()"],
  ["after a timer", "await new Promise((resolve) => setTimeout(resolve)); lucide.createIcons()"],
  ["between two awaits", "await 0; lucide.createIcons(); await new Promise((resolve) => setTimeout(resolve))"],
])("an icon that lucide replaces %s is one instance, which stops when its copy leaves", async (_, code) => {
  const site = await startSite();
  const [Close, Menu] = ["x", "menu"].map((name) =>
    defineWith(site, name, `<i data-lucide="${name}"></i>`, "lucide/dist/umd/lucide.min.js", code),
  );
  const cached = String(Close({}));
  site.html("/", () => layout({}, [raw(cached), raw(cached), Menu({})]));
  const page = await site.open();
  await page.waitFor(() => document.querySelectorAll("svg").length === 3);
  await expectOnly(page, "start x", "start x", "start menu");

  // As a history snapshot does.
  await page.evaluate(() => void (document.body.innerHTML = document.querySelector("svg")!.outerHTML));
  await expectOnly(page, "stop x", "stop x", "stop menu", "start x");
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
  await empty(page);
  await expectOnly(page, "stop x");
});

test("the same icon twice is two instances, and a clone that a start makes of its own root is none", async () => {
  const site = await startSite();
  const lucide = "lucide/dist/umd/lucide.min.js";
  const cached = String(defineWith(site, "x", `<i data-lucide="x"></i>`, lucide, "lucide.createIcons()")({}));
  const Marquee = defineWith(site, "marquee", `<p></p>`, lucide, "$els[0].after($els[0].cloneNode())");
  site.html("/", () => layout({}, [Marquee({}), raw(cached + cached)]));
  await expectOnly(await site.open(), "start marquee", "start x", "start x");
});

test.each(["", "await new Promise((resolve) => setTimeout(resolve));"])(
  "a video that video.js wraps is one instance, and so is the component around it (%s)",
  async (wait) => {
    const site = await startSite();
    const code = `${wait} const player = videojs($els[0]); await new Promise((resolve) => player.ready(resolve))`;
    const Player = defineWith(site, "player", `<video></video>`, "video.js/dist/video.min.js", code);
    const Film = site.registry.define({ name: "film", template: () => Player({}), instanceJs: `record("film")` });
    site.html("/", () => layout({}, Film({})));
    const page = await site.open();
    await page.waitFor(() => document.querySelector("div[data-comp] > video[data-comp]"));
    await expectOnly(page, "film", "start player");

    await empty(page);
    await expectOnly(page, "stop player");
  },
);

test("cached HTML and x-if's copies are new instances, also when another's start adds them", async () => {
  const site = await startWidgetSite();
  const cached = String(defineWidget(site, "widget")({ label: "a" }));
  const Adder = site.registry.define({
    name: "adder",
    template: () => html`<div></div>`,
    instanceJs: `$els[0].innerHTML = ${JSON.stringify(cached + cached)}`,
  });
  const conditional = `<div x-data><template x-if="true">${cached}</template></div>`;
  site.html("/", () => layout({ use: ["alpine"] }, [raw(cached + conditional), Adder({})]));
  await expectOnly(await site.open(), "library", "js widget", ...Array(4).fill("start a"));
});

test("a swap over an instance that is still starting, with the same token, starts it afresh each time", async () => {
  const site = await startWidgetSite();
  const instanceJs = `record("start"); await new Promise(() => {})`;
  const cached = String(defineWidget(site, "poller", { instanceJs, js: undefined, media: {} })({ label: "a" }));
  site.html("/", () => layout({}, cached));
  const page = await site.open();
  await expectOnly(page, "start");
  for (let swaps = 0; swaps < 2; swaps++) {
    await page.evaluate((markup) => void (document.body.innerHTML = markup), cached);
    await expectOnly(page, "start");
  }
});

test.each([
  ["at once", "", 1],
  ["after an await", "await 0;", 1],
  ["twice over", "", 2],
])("instances that each add the next %s leave the page able to work", async (how, wait, count) => {
  const site = await startSite();
  const Endless = site.registry.define({
    name: "endless",
    template: () => html`<p></p>`,
    instanceJs: `${wait} self.starts = (self.starts ?? 0) + 1;
      if (!self.enough) $els[0].outerHTML = ('<p data-comp="endless:n' + starts + '"></p>').repeat(${count});`,
  });
  site.html("/", () => layout({}, Endless({})));
  const page = await site.open();

  await page.waitFor("starts > 100");
  await page.evaluate("self.enough = true");
  await page.settled();
  if (how === "at once")
    expect(await page.reports()).toEqual([{ name: "endless", error: expect.stringMatching(/loop/) }]);
});

test("a root within data-turbo-permanent runs on through a visit, and the old page stops before the new starts", async () => {
  const site = await startWidgetSite();
  const [Player, Widget] = [defineWidget(site, "player"), defineWidget(site, "widget")];
  const document = (label) =>
    layout(
      { use: ["turbo"] },
      html`<a href="/next">Next</a>${Widget({ label })}
        <div id="dock" data-turbo-permanent>${Player({ label: "player" })}</div>`,
    );
  site.html("/", () => document("home"));
  site.html("/next", () => document("next"));
  const page = await site.open();
  await expectOnly(page, "library", "js player", "js widget", "start home", "start player");

  await page.click("a");
  await expect.poll(() => page.records()).toEqual(["stop home", "start next"]);
  await expectOnly(page, "stop home", "start next");

  await page.evaluate(async () => {
    const dock = window.document.querySelector("#dock")!;
    dock.remove();
    for (let turn = 0; turn < 20; turn++) await Promise.resolve();
    window.document.body.append(dock);
  });
  await expectOnly(page);
});

test("popular widgets start once, leave the components inside them running, and stop once", async () => {
  const site = await startWidgetSite();
  const Inner = defineWidget(site, "inner", { js: undefined, media: {} });
  const inner = (label) => String(Inner({ label }));
  const options = `<option>One</option><option>Two</option>`;
  const slides = ["s1", "s2", "s3"].map((label) => `<div class="swiper-slide">${inner(label)}</div>`).join("");
  const widgets = {
    select: [`<select>${options}</select>`, "tom-select/dist/js/tom-select.base.min.js", "new TomSelect($els[0])"],
    choices: [`<select>${options}</select>`, "choices.js/public/assets/scripts/choices.min.js", "new Choices($els[0])"],
    date: [`<input>`, "flatpickr/dist/flatpickr.min.js", "flatpickr($els[0], { altInput: true, static: true })"],
    editor: [`<div><p>Text</p></div>`, "quill/dist/quill.js", `new Quill($els[0], { theme: "snow" })`],
    map: [`<div style="height: 9em"></div>`, "leaflet/dist/leaflet.js", "L.map($els[0]).setView([0, 0], 1)"],
    carousel: [
      `<div><div class="swiper-wrapper">${slides}</div></div>`,
      "swiper/swiper-bundle.min.js",
      "const swiper = new Swiper($els[0], { loop: true }); setTimeout(() => swiper.slidePrev(0))",
    ],
    list: [
      `<div>${inner("i1")}${inner("i2")}</div>`,
      "sortablejs/Sortable.min.js",
      `const list = new Sortable($els[0], { dataIdAttr: "id" }); setTimeout(() => list.sort(["i2", "i1"]))`,
    ],
  };
  const all = Object.entries(widgets).map(([name, [markup, library, code]]) =>
    defineWith(site, name, markup, library, code),
  );
  site.html("/", () => layout({}, ""));
  site.html("/widgets", () => all.map((Widget) => Widget({})));
  const page = await site.open();
  const names = [...Object.keys(widgets), "s1", "s2", "s3", "i1", "i2"];

  await append(page, "/widgets");
  await page.waitFor(() => document.querySelector("#i2 + #i1"));
  await expectOnly(page, ...names.map((name) => `start ${name}`));
  await empty(page);
  await expectRecords(page, ...names.map((name) => `stop ${name}`));
});
