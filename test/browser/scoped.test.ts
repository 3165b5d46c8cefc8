import { html, raw } from "tagalong";
import { expect, test } from "vitest";
import { startSite, type Page, type Site } from "../support/index.js";
import { append, layout } from "../support/widget.js";

// Each component's CSS sets a property of its own, which is not inherited, on all that it reaches.
const PROPERTIES = { page: "order", card: "z-index", badge: "column-count", tree: "flex-grow", bare: "flex-shrink" };

function defineAll(site: Site, page: (parts: any) => unknown) {
  const define = (name, template) => site.registry.define<any>({ name, template, css: `* { ${PROPERTIES[name]}: 7 }` });
  const Badge = define("badge", ({ is }) => html`<b data-is="badge ${is}"><i data-is="badge"></i></b>`);
  const Card = define(
    "card",
    ({ is, id }, self) =>
      html`<div id=${id} data-is="card ${is}"><p data-is="card">${self.slot("default", { fallback: html`<i data-is="card"></i>` })}</p></div>`,
  );
  const Tree = define(
    "tree",
    ({ depth, is }, self) =>
      html`<ul data-is="tree ${is}"><li data-is="tree">${depth > 0 ? Tree({ depth: depth - 1 }, self.fills) : self.slot("default")}</li></ul>`,
  );
  const Bare = define("bare", (_, self) => [
    self.slot("default"),
    html`<hr data-is="bare page" />`,
    html`<hr data-is="bare page" />`,
  ]);
  const Shell = site.registry.define({
    name: "shell",
    template: () => html`<div data-is="page"><i data-is=""></i></div>`,
  });
  const Plain = site.registry.define({
    name: "plain",
    scoped: false,
    template: () => html`<div data-is="page"><i data-is="page"></i></div>`,
  });
  const parts = { Badge, Card, Tree, Bare, Shell, Plain };
  return { ...parts, Page: define("page", () => page(parts)) };
}

/** Checks that each element is styled by just the components in its `data-is`, and gives their number. */
async function expectOwners(page: Page) {
  const found = await page.evaluate(
    (properties) =>
      [...document.querySelectorAll<HTMLElement>("[data-is]")].map((element) => ({
        tag: (element.cloneNode() as Element).outerHTML,
        wanted: element.dataset.is!.split(" ").filter(Boolean).sort().join(),
        got: Object.keys(properties)
          .filter((name) => getComputedStyle(element).getPropertyValue(properties[name]) === "7")
          .sort()
          .join(),
      })),
    PROPERTIES,
  );
  expect(found.filter(({ wanted, got }) => wanted !== got)).toEqual([]);
  return found.length;
}

const own = () => html`<i data-is="page"><i data-is="page"></i></i>`;

const everything = ({ Badge, Card, Tree, Bare, Shell, Plain }) => [
  html`<main id="main" data-is="page">
    ${own()} ${Card({ id: "card", is: "page" })} ${Shell()} ${Plain()}
    ${Card({ is: "page" }, { default: [own(), Badge({ is: "page" }), Card({ is: "page" }, { default: own() })] })}
    ${Card({ is: "page" }, { default: ({ fallback }) => html`<span data-is="page">${fallback}</span>` })}
    ${Tree({ depth: 2, is: "page" }, { default: own() })} ${Bare({}, { default: own() })}
  </main>`,
  Card({ is: "page" }, { default: own() }),
  Bare({}, { default: own() }),
];

test.each([
  ["linked", {}],
  ["inline", { inline: true }],
])(
  "CSS reaches a component's own elements and its children's roots, and no others, with no script: %s",
  async (_, options) => {
    const site = await startSite({ scoped: true });
    const { Page } = defineAll(site, everything);
    // As from a cache: a string that was rendered before the request.
    const cached = String(layout({}, html`<i data-is=""></i>${Page()}<i data-is=""></i>`));
    site.html("/", () => cached, options);
    expect(await expectOwners(await site.open("/", { javaScript: false }))).toBe(46);
  },
);

test("HTML that is swapped in belongs to the scope that it lands in, and a child that replaces itself keeps its style", async () => {
  const site = await startSite({ scoped: true });
  const { Page, Card } = defineAll(site, everything);
  site.html("/", () => layout({ use: ["htmx2"] }, ""));
  site.html("/page", () => Page());
  site.html("/card", () => Card({ id: "card", is: "page" }));
  site.html("/markup", (url) => html`<i data-is=${url.searchParams.get("is")}></i>`);
  const page = await site.open();
  const swap = (url, target, swap) =>
    page.evaluate(`htmx.ajax("GET", "${url}", { target: "${target}", swap: "${swap}" })`);

  await append(page, "/page");
  await page.settled();
  expect(site.requested(/^\/components\/(batch|code)/)).toEqual([expect.stringContaining("/batch/")]);
  expect(await expectOwners(page)).toBe(44);

  await swap("/card", "#card", "outerHTML");
  await swap("/markup?is=card", "#card", "beforeend");
  await swap("/markup?is=page", "#main", "beforeend");
  await swap("/markup?is=page", "i[data-comp-fill]", "beforeend");
  await page.settled();
  expect(await expectOwners(page)).toBe(47);
  expect(await page.problems()).toEqual([]);
});

const SELECTORS = `
  @layer low, high;
  @layer high { .layer { order: 1 } }
  @layer low { #layer { order: 2 } }
  #specific { order: 1 } .root .specific.specific { order: 2 }
  .first { order: 2 } .second { order: 1 }
  p.element { order: 1 } .element { order: 2 } :where(#where) { order: 2 } u { order: 1 }
  .list, .root > .child, .list + .next, .list ~ .later, :is(.is, .other):not(.not), .has:has(> b) { order: 1 }
  .root { order: 1; container-type: inline-size; .nested { order: 1; & + & { z-index: 1 } } > .direct { order: 1 } &::after { content: "root" } }
  .pseudo::before, .legacy:before { content: "x" }
  .dark .theme, .dark > .root { z-index: 1 } .light .theme { z-index: 2 }
  .dark { .inside { order: 1 } .root { flex-grow: 1 } }
  .parent { .dark & { order: 1 } @media (min-width: 1px) { z-index: 1 } }
  body { --page: 1; .body { order: var(--page) } }
  @media (min-width: 1px) { .media { order: 1 } } @media print { .media { order: 2 } }
  @supports (order: 1) { .supports { order: 1 } }
  @container (min-width: 1px) { .container { order: 1 } }
  @scope (.root) to (.limit) { .within { order: 1 } }
  .variable { order: var(--order) }
`;
const CLASSES =
  "list next later is child has direct pseudo legacy theme inside parent body media supports container within variable nested nested";
const markup = html`<div class="root" style="--order: 1">
  <p id="layer" class="layer"></p><p id="specific" class="specific"></p><p class="first second"></p><p class="element"></p><u id="where"></u>
  ${CLASSES.split(" ").map((name) => html`<p class=${name}><b></b></p>`)}
  <p class="is not"></p><div class="limit"><p class="child has within"></p></div>
</div>`;

/** Every computed property of every element in the body, and of its pseudo-elements. */
const stylesOf = (page: Page) =>
  page.evaluate(() =>
    [...document.querySelectorAll("body :not(script)")].flatMap((element, index) =>
      [null, "::before", "::after"].flatMap((pseudo) => {
        const style = getComputedStyle(element, pseudo);
        if (pseudo && style.content === "none") return [];
        const names = [...new Set(style)].filter((name) => !/^(--comp|animation-name)$/.test(name));
        const label = `${index} ${element.localName}.${element.className}${pseudo ?? ""}`;
        return names.map((name) => `${label} ${name}: ${style.getPropertyValue(name)}`);
      }),
    ),
  );

/** Shows the same HTML with the same CSS, plain and then scoped, and expects the same styles. */
async function expectSameStyles(css: string | URL, content: unknown, prepare = "") {
  const site = await startSite();
  for (const scoped of [false, true]) {
    const Part = site.registry.define({ name: `part-${scoped}`, scoped, css, template: () => html`${content}` });
    site.html(`/${scoped}`, () => layout({ body: 'class="dark"' }, Part()));
  }
  const page = await site.open("/false");
  await page.evaluate(prepare || "0");
  const plain = new Set(await stylesOf(page));
  await page.goto("/true");
  await page.evaluate(prepare || "0");
  expect(await page.count("[data-comp-scope]")).toBe(1);
  const scoped = await stylesOf(page);
  expect(scoped.filter((line) => !plain.has(line))).toEqual([]);
  expect(scoped).toHaveLength(plain.size);
  return page;
}

test("selectors keep their meaning and their specificity", async () => {
  const page = await expectSameStyles(SELECTORS, markup);
  // Both pages would agree if neither had the stylesheet.
  const unordered = await page.evaluate(() =>
    [...document.querySelectorAll(".root, .root :not(b)")]
      .filter((element) => getComputedStyle(element).order !== "1")
      .map((element) => element.className),
  );
  expect(unordered).toEqual(["pseudo", "legacy", "theme", "is not", "limit", "child has within"]);
});

const BOOTSTRAP = `<div class="container">
  <nav class="navbar navbar-expand-md bg-dark" data-bs-theme="dark"><a class="navbar-brand" href="#a">Shop</a><button class="navbar-toggler"><span class="navbar-toggler-icon"></span></button></nav>
  <h1>Orders <small class="text-body-secondary">June</small></h1>
  <ol class="breadcrumb"><li class="breadcrumb-item">A</li><li class="breadcrumb-item active">B</li></ol>
  <div class="row g-2"><div class="col-md-6"><div class="card shadow-sm"><div class="card-header">A</div><ul class="list-group list-group-flush"><li class="list-group-item">B</li></ul></div></div></div>
  <table class="table table-striped"><tbody><tr><th>A</th><td><span class="badge text-bg-success">B</span></td></tr><tr class="table-danger"><td colspan="2">C</td></tr></tbody></table>
  <form class="was-validated"><div class="form-floating"><input class="form-control" placeholder="a" required><label>A</label></div>
    <div class="input-group"><span class="input-group-text">@</span><select class="form-select"></select></div><div class="form-check form-switch"><input class="form-check-input" type="checkbox" checked></div></form>
  <div class="btn-group"><button class="btn btn-primary dropdown-toggle">A</button><button class="btn btn-outline-danger" disabled>B</button></div>
  <div class="accordion"><div class="accordion-item"><button class="accordion-button collapsed">A</button></div></div>
  <div class="progress"><div class="progress-bar progress-bar-striped progress-bar-animated w-50"></div></div>
  <p class="placeholder-glow"><span class="placeholder col-4"></span></p><div class="spinner-border"></div>
</div>`;

test("Bootstrap gives the same styles scoped as plain, and its spinner turns", async () => {
  const freeze = "document.getAnimations().forEach((animation) => (animation.pause(), (animation.currentTime = 100)))";
  const page = await expectSameStyles(
    new URL(import.meta.resolve("bootstrap/dist/css/bootstrap.css")),
    raw(BOOTSTRAP),
    freeze,
  );
  expect(await page.style("body", "margin-top")).toBe("0px");
  expect(await page.style(".btn-primary", "background-color")).toBe("rgb(13, 110, 253)");
  const before = await page.style(".spinner-border", "transform");
  await page.evaluate(() => document.getAnimations().forEach((animation) => animation.play()));
  await expect.poll(() => page.style(".spinner-border", "transform")).not.toBe(before);
});

test("keyframes are private, variables and global rules work, and the nearer scope wins a tie", async () => {
  const site = await startSite({ scoped: true });
  const define = (name, order, template, more = "") =>
    site.registry.define({
      name,
      template,
      variables: order === 1 ? "cached" : "inline",
      cssData: () => ({ [name]: order }),
      css: `@keyframes fade { from, to { order: ${order} } } .${name} { animation: fade 100s; flex-grow: var(--${name}) } .tie { z-index: ${order} } ${more}`,
    });
  const Child = define(
    "child",
    1,
    () => html`<p class="child tie"></p>`,
    ":global(.outside) { order: 3 } :scope { flex-shrink: 4 }",
  );
  const Parent = define(
    "parent",
    2,
    () => html`<div class="parent tie">${Child()}</div>`,
    "@scope (.parent) { b { order: 5 } }",
  );
  site.html("/", () => layout({}, html`${Parent()}<p class="outside"></p><style>.tie { z-index: 9 }</style>`));
  const page = await site.open();
  await page.evaluate(() => document.querySelector(".child")!.append(document.createElement("b")));
  const styles = (selector) =>
    Promise.all(["order", "flex-grow", "z-index", "flex-shrink"].map((name) => page.style(selector, name)));
  expect(await styles(".child")).toEqual(["1", "1", "1", "4"]);
  expect(await styles(".parent")).toEqual(["2", "2", "2", "1"]);
  expect([await page.style(".outside", "order"), await page.style("b", "order")]).toEqual(["3", "0"]);
});

test.each([":scope", "&"])("%s is the component's roots, seen from its fills and from the page too", async (roots) => {
  const site = await startSite({ scoped: true });
  const Card = site.registry.define({ name: "card", template: (_, self) => html`<div>${self.slot("default")}</div>` });
  const Panel = site.registry.define({
    name: "panel",
    template: () => html`<main>${Card({}, { default: html`<p><b></b></p>` })}</main>`,
    css: `${roots} { order: 1; p { z-index: 2 } } ${roots} b { order: 3 } > * { flex-grow: 4 }
      :global(${roots} u) { order: 5 } body:has(${roots}) { order: 6 }`,
  });
  site.html("/", () => layout({}, html`${Panel()}<u id="outside"></u>`));
  const page = await site.open();
  await page.evaluate(() => document.querySelector("div")!.append(document.createElement("u")));
  const styles = (property, ...selectors) => Promise.all(selectors.map((selector) => page.style(selector, property)));
  expect(await styles("order", "main", "p", "b", "main u", "#outside", "body")).toEqual(["1", "0", "3", "5", "0", "6"]);
  expect(await styles("z-index", "p")).toEqual(["2"]);
  expect(await styles("flex-grow", "div", "b")).toEqual(["4", "0"]);
});

test("a rule for body works when it is nested in a scoped one, whose own declarations stay in", async () => {
  const site = await startSite({ scoped: true });
  const Modal = site.registry.define({
    name: "modal",
    template: () => html`<p class="modal"></p>`,
    css: ".modal { order: 1; body:has(&) { order: 2 } } .modal { @media all { :has(> &):is(body) { z-index: 3 } } }",
  });
  site.html("/", () => layout({}, html`${Modal()}<i class="modal"></i>`));
  const page = await site.open();
  expect(await Promise.all(["p", "body", "i"].map((tag) => page.style(tag, "order")))).toEqual(["1", "2", "0"]);
  expect(await page.style("body", "z-index")).toBe("3");
});

test("on a root that a child shares with its parent, or that tops its fill, the stylesheets' order breaks a tie", async () => {
  const site = await startSite({ scoped: true });
  const define = (name, order, template) => site.registry.define({ name, template, css: `p { order: ${order} }` });
  const Child = define("m-child", 1, () => html`<p></p>`);
  const Card = define("card", 0, (_, self) => html`<div>${self.slot("default")}</div>`);
  const parents = ["a-parent", "z-parent"].map((name) =>
    define(name, 2, () => [Child(), Card({}, { default: Child() })]),
  );
  site.html("/", () => layout({}, html`${parents.map((Parent) => Parent())}`));
  const page = await site.open();
  const orders = await page.evaluate(() => [...document.querySelectorAll("p")].map((p) => getComputedStyle(p).order));
  expect(orders).toEqual(["1", "1", "2", "2"]);
});
