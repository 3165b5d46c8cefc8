import nunjucks from "nunjucks";
import { addComponentTags } from "tagalong/nunjucks";
import { expect, test } from "vitest";
import { startSite } from "../support/index.js";

const COUNTER = `<section x-data="{ count: 1, who: 'component', secret: 'secret' }">
  <button id="more" @click="count++">More</button>
  <b id="own" x-text="who"></b>
  <main>{% slot "row" alpine="{ n: count }" / %}</main>
  {% slot "bare" alpine %}<i id="bare" x-text="JSON.stringify($slot)"></i>{% endslot %}
</section>`;

const CALLER = `<div x-data="{ who: 'caller' }">
  <b id="caller" x-text="who"></b>
  {% component "counter" %}{% fill "row" %}
    <button id="rename" @click="who = 'renamed'">Rename</button>
    <p id="fill" x-text="[who, typeof secret, $slot.n].join(' ')"></p>
    {% component "badge" / %}
  {% endfill %}{% endcomponent %}
</div>`;

/** Opens a page with Alpine, in which `source` is on the first page or arrives in a fragment. */
async function open(arrival: string, source: string, templates: Record<string, string>) {
  const site = await startSite();
  const env = new nunjucks.Environment([]);
  const { template } = addComponentTags(env, { registry: site.registry, alpine: true });
  for (const [name, text] of Object.entries(templates)) {
    site.registry.define({ name, template: template(text), css: `.${name} { margin: 0 }` });
  }
  site.registry.define({
    name: "badge",
    template: template(`<u data-expect="color: rgb(0, 128, 0)">badge</u>`),
    css: "u { color: green }",
    instanceJs: "record($els[0].isConnected)",
  });
  const head = `<!doctype html><script src="/lib/htmx2.js"></script><script defer src="/lib/alpine.js"></script>`;
  const loader = `<button id="load" hx-get="/fragment" hx-swap="outerHTML">Load</button>`;
  site.html("/", () => env.renderString(`${head}<body>${arrival === "a fragment" ? loader : source}</body>`, {}));
  site.html("/fragment", () => env.renderString(source, {}));

  const page = await site.open();
  if (arrival === "a fragment") await page.click("#load");
  return page;
}

test.each(["the first page", "a fragment"])(
  "in %s, a fill stands at its slot with the caller's variables and $slot",
  async (arrival) => {
    const page = await open(arrival, CALLER, { counter: COUNTER });
    await expect.poll(() => page.text("section main #fill")).toBe("caller undefined 1");
    expect(await page.text("#bare")).toBe("{}");

    await page.click("#more");
    await page.click("#rename");
    await expect.poll(() => page.text("#fill")).toBe("renamed undefined 2");
    expect([await page.text("#caller"), await page.text("#own")]).toEqual(["renamed", "component"]);

    await expect.poll(() => page.records()).toEqual([true]);
    expect(await page.style("main u", "color")).toBe("rgb(0, 128, 0)");
    expect(await page.problems()).toEqual([]);
  },
);

test.each(["the first page", "a fragment"])(
  "in %s, repeated and forwarded slots each have their own $slot, for a caller without x-data too",
  async (arrival) => {
    const page = await open(arrival, `{% component "list" %}<p x-text="$slot.n"></p>{% endcomponent %}`, {
      frame: `<div x-data="{ base: 100 }">{% slot "body" default alpine / %}</div>`,
      list: `<div x-data="{ base: 10 }">{% component "frame" %}
        {% for n in [1, 2] %}{% slot "item" default alpine="{ n: base + " ~ n ~ " }" / %}{% endfor %}
      {% endcomponent %}</div>`,
    });
    const shown = () => page.evaluate(() => [...document.querySelectorAll("p")].map((p) => p.textContent));
    await expect.poll(shown).toEqual(["11", "12"]);
    expect(await page.problems()).toEqual([]);
  },
);
