// Component tags beside Nunjucks macros that give the same HTML.
import { strictEqual } from "node:assert";
import nunjucks from "nunjucks";
import { createRegistry } from "tagalong";
import { addComponentTags } from "tagalong/nunjucks";
import { interleave, median } from "./measure.js";
import { printTable, ratio, target } from "./report.js";

const ROUNDS = { warmUp: 8, rounds: 31 };
const DEPTHS = [8, 32, 128, 256];
/** Each sample renders at least this many components, or calls as many macros. */
const SAMPLE = 2000;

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

interface Side {
  render: () => Buffer;
  /** How many components or macros one render has. */
  count: number;
}

/** The same page both ways. With CSS, the component's root has to be found and marked. */
function sidesOf({ component, tags, macros }: Scenario, hasCss: boolean, variables: object, count: number) {
  const registry = createRegistry();
  const env = new nunjucks.Environment([]);
  const { template } = addComponentTags(env, { registry });
  registry.define({ name: "item", template: template(component), css: hasCss ? "li { margin: 0 }" : undefined });
  // As bytes, so that neither side leaves its string in pieces.
  const side = (page: nunjucks.Template): Side => ({ count, render: () => Buffer.from(page.render(variables)) });
  const marked = macros.replace("ROOT", hasCss ? ' data-comp="item"' : "");
  const sides = {
    tags: side(nunjucks.compile(tags, env)),
    macros: side(nunjucks.compile(marked, new nunjucks.Environment([]))),
  };
  strictEqual(String(sides.tags.render()), String(sides.macros.render()));
  return sides;
}

/** Microseconds of processor time for each, which other work on the machine disturbs less than it does the clock. */
function sample({ render, count }: Side): Promise<number> {
  const start = process.cpuUsage();
  let done = 0;
  for (; done < SAMPLE; done += count) render();
  const { user, system } = process.cpuUsage(start);
  return Promise.resolve((user + system) / done);
}

const tables = [false, true].map((hasCss) => ({
  title: hasCss ? "Nunjucks tags, for components with CSS" : "Nunjucks tags, for components without assets",
  cases: [
    ...Object.entries(SCENARIOS).map(([name, scenario]) => ({
      name,
      ...sidesOf(scenario, hasCss, { rows }, rows.length),
    })),
    ...DEPTHS.map((depth) => ({ name: `nested ${depth} deep`, ...sidesOf(NESTING, hasCss, { depth }, depth) })),
  ],
}));
const sides = tables.flatMap(({ cases }) => cases.flatMap(({ tags, macros }) => [tags, macros]));
const samples = await interleave(sides, ROUNDS, sample);

for (const { title, cases } of tables) {
  const results = cases.map(({ name, tags, macros }) => ({
    name,
    tags: samples.get(tags)!,
    macros: samples.get(macros)!,
  }));
  const micros = (times: number[]) => `${median(times).toFixed(1)} µs`;
  const growth = ratio(results.at(-1)!.tags, results.at(-DEPTHS.length)!.tags);
  printTable(
    title,
    [
      ["Page", "Each tag", "Each macro", "Ratio"],
      ...results.map(({ name, tags, macros }) => [name, micros(tags), micros(macros), ratio(tags, macros)]),
    ],
    target(
      "at most twice the macros' time",
      results.every(({ tags, macros }) => median(tags) <= 2 * median(macros)),
    ),
    `A level costs ${growth} times as much at depth ${DEPTHS.at(-1)} as at depth ${DEPTHS[0]}.`,
  );
}
