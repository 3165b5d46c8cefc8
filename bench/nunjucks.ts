// Component tags beside Nunjucks macros that give the same HTML. Run with `npm run build && npx tsx bench/nunjucks.ts`.
import { strictEqual } from "node:assert";
import { cpus } from "node:os";
import nunjucks from "nunjucks";
import type * as Server from "../packages/server/index.js";
import type * as Tags from "../packages/nunjucks/index.js";

const built = (name: string) => import(new URL(`../dist/${name}.js`, import.meta.url).href);
const { createRegistry } = (await built("index")) as typeof Server;
const { addComponentTags } = (await built("nunjucks")) as typeof Tags;

const ROUNDS = 41;
const rows = Array.from({ length: 200 }, (_, id) => ({ id, title: `Order <${id}>`, note: "Packed & sent" }));

interface Scenario {
  /** The template of the component `item`. Its root takes ROOT, which is where the macro writes its mark by hand. */
  component: string;
  tags: string;
  macros: string;
}

const loop = (body: string) => `{% for row in rows %}${body}{% endfor %}`;
const SCENARIOS: Record<string, Scenario> = {
  "props only": {
    component: `<li id="row-{{ id }}"><b>{{ title }}</b></li>`,
    tags: loop(`{% component "item" id=row.id title=row.title / %}`),
    macros:
      `{% macro item(id, title) %}<li id="row-{{ id }}"ROOT><b>{{ title }}</b></li>{% endmacro %}` +
      loop("{{ item(id=row.id, title=row.title) }}"),
  },
  "props and a body": {
    component: `<li><h2>{{ title }}</h2>{% slot "body" default / %}</li>`,
    tags: loop(`{% component "item" title=row.title %}<p>{{ row.note }}</p>{% endcomponent %}`),
    macros:
      "{% macro item(title) %}<liROOT><h2>{{ title }}</h2>{{ caller() }}</li>{% endmacro %}" +
      loop("{% call item(title=row.title) %}<p>{{ row.note }}</p>{% endcall %}"),
  },
  "two fills, with data": {
    component: `<li><h2>{% slot "head" / %}</h2>{% slot "body" n=id / %}</li>`,
    tags: loop(
      `{% component "item" id=row.id %}{% fill "head" %}{{ row.title }}{% endfill %}` +
        `{% fill "body" data="d" %}<p>{{ d.n }} {{ row.note }}</p>{% endfill %}{% endcomponent %}`,
    ),
    macros:
      `{% macro item(id) %}<liROOT><h2>{{ caller("head", {}) }}</h2>{{ caller("body", { n: id }) }}</li>{% endmacro %}` +
      loop(
        `{% call(slot, d) item(id=row.id) %}{% if slot == "head" %}{{ row.title }}` +
          `{% else %}<p>{{ d.n }} {{ row.note }}</p>{% endif %}{% endcall %}`,
      ),
  },
};

const NESTING: Scenario = {
  component: `<div><p>Level {{ n }}</p>{% if n > 1 %}{% component "item" n=n - 1 / %}{% endif %}</div>`,
  tags: `{% component "item" n=depth / %}`,
  macros:
    "{% macro item(n) %}<divROOT><p>Level {{ n }}</p>{% if n > 1 %}{{ item(n=n - 1) }}{% endif %}</div>{% endmacro %}" +
    "{{ item(n=depth) }}",
};

/** Two functions that render the same page. With CSS, the component's root has to be found and marked. */
function sidesOf({ component, tags, macros }: Scenario, hasCss: boolean, variables: object) {
  const registry = createRegistry();
  const env = new nunjucks.Environment([]);
  const { template } = addComponentTags(env, { registry });
  registry.define({ name: "item", template: template(component), css: hasCss ? "li { margin: 0 }" : undefined });
  const sides = [
    nunjucks.compile(tags, env),
    nunjucks.compile(macros.replace("ROOT", hasCss ? ' data-comp="item"' : ""), new nunjucks.Environment([])),
  ].map((page) => () => Buffer.from(page.render(variables)));
  strictEqual(String(sides[0]!()), String(sides[1]!()));
  return sides;
}

/** The median milliseconds per call of each function. They take turns, in an order that changes every round. */
function race(sides: (() => unknown)[], calls: (index: number) => number): number[] {
  const samples = sides.map((): number[] => []);
  for (let round = -10; round < ROUNDS; round++) {
    for (let turn = 0; turn < sides.length; turn++) {
      const index = (turn + round + 10) % sides.length;
      const start = performance.now();
      for (let call = 0; call < calls(index); call++) sides[index]!();
      if (round >= 0) samples[index]!.push((performance.now() - start) / calls(index));
    }
  }
  return samples.map((times) => times.sort((a, b) => a - b)[ROUNDS >> 1]!);
}

const micros = (milliseconds: number, count: number) => Number(((milliseconds * 1000) / count).toFixed(2));
const compare = (tags: number, macros: number, count: number) => ({
  "tags, µs each": micros(tags, count),
  "macros, µs each": micros(macros, count),
  ratio: Number((tags / macros).toFixed(2)),
});

console.log(`Node ${process.version} on ${cpus()[0]?.model}; medians of ${ROUNDS} interleaved rounds`);
for (const hasCss of [false, true]) {
  const results: Record<string, object> = {};
  for (const [name, scenario] of Object.entries(SCENARIOS)) {
    const [tags, macros] = race(sidesOf(scenario, hasCss, { rows }), () => 10);
    results[name] = compare(tags!, macros!, rows.length);
  }
  const depths = [8, 32, 128, 256];
  const times = race(
    depths.flatMap((depth) => sidesOf(NESTING, hasCss, { depth })),
    (index) => 1024 / depths[index >> 1]!,
  );
  for (const [index, depth] of depths.entries()) {
    results[`nested ${depth} deep`] = compare(times[index * 2]!, times[index * 2 + 1]!, depth);
  }
  console.log(hasCss ? "Components with CSS" : "Components without assets");
  console.table(results);
}
