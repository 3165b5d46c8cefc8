import { setImmediate as nextTurn } from "node:timers/promises";
import fc from "fast-check";
import { html, memoryStore, provide, raw, renderToString, streamDependencies } from "tagalong";
import { expect, test } from "vitest";
import { numberIds, setUp } from "../server/fixtures.js";

interface Tree {
  kind: string;
  /** In turns of the event loop. 0 waits for a microtask only. */
  delay: number;
  children: Tree[];
}

const CONTAINERS = ["list", "list", "top", "element", "styled", "pieces", "promise", "generator", "provide", "title"];
const COMPONENTS = ["plain", "slow", "slow", "boxed", "cached", "before", "after", "boundary", "ordered", "checked"];
const LEAVES = ["text", "tag", "inject", "slowInject"];

const treesOf = (leaves: string[]) =>
  fc.letrec<{ tree: Tree }>((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4, depthSize: "large" },
      fc.record({ kind: fc.constantFrom(...leaves), delay: fc.nat(3), children: fc.constant([]) }),
      {
        weight: 4,
        arbitrary: fc.record({
          kind: fc.constantFrom(...CONTAINERS, ...COMPONENTS),
          delay: fc.nat(3),
          children: fc.array(tie("tree"), { maxLength: 4 }),
        }),
      },
    ),
  })).tree;

async function sleep(turns: number) {
  for (let turn = 0; turn < turns; turn++) await nextTurn();
}

function siteWith(options: object) {
  const site = setUp({ secret: "s", ...options });
  const count = { now: 0, most: 0 };
  const wait = async ({ delay }) => {
    count.most = Math.max(count.most, ++count.now);
    await sleep(delay);
    count.now--;
  };
  const slot = (_, self) => self.slot("default");
  const variables = { jsData: ({ id }) => ({ id }), cssData: ({ id }) => ({ id }) };
  const inject = (_, self) => html`<i>${self.inject("id", "none")}</i>`;
  const definitions: Record<string, any> = {
    plain: { ...variables, template: slot },
    slow: { ...variables, template: (props, self) => wait(props).then(() => slot(props, self)) },
    boxed: { css: "p {}", template: (props, self) => wait(props).then(() => html`<p>${slot(props, self)}</p>`) },
    cached: { ...variables, variables: "cached", template: slot },
    before: { css: "b {}", onRenderBefore: wait, template: slot },
    after: { ...variables, template: slot, onRenderAfter: (props) => wait(props) },
    boundary: {
      css: "u {}",
      template: slot,
      onRenderAfter: (_, __, { error }) => error && html`<u>${error.message}</u>`,
    },
    ordered: { concurrent: false, template: slot },
    checked: { props: { "~standard": { validate: (value) => wait(value).then(() => ({ value })) } }, template: slot },
    inject: { template: inject },
    slowInject: { css: "i {}", template: (props, self) => wait(props).then(() => inject(props, self)) },
    fail: { template: ({ id }) => expect.fail(`no ${id}`) },
    slowFail: { template: (props) => wait(props).then(() => expect.fail(`no ${props.id}`)) },
  };
  for (const [name, definition] of Object.entries(definitions)) site.define({ name, ...definition });

  function contentOf({ kind, delay, children }: Tree, id = "0") {
    const all = children.map((child, index) => contentOf(child, `${id}-${index}`));
    const [first, ...rest] = all;
    if (kind in definitions) return site.registry.get(kind)({ id, delay }, { default: delay % 2 ? all : () => all });
    return {
      text: () => `<${id}>`,
      tag: () => html`<hr id="${id}" />`,
      list: () => all,
      top: () => html`${first}<br />${id}${rest}`,
      element: () => html`<div>${first}<span title="${id}">${rest}</span></div>`,
      styled: () => html`${first}<div style="top: 0">${rest}</div>`,
      title: () => html`${first}<textarea>${rest}</textarea>`,
      pieces: () => raw([html`${first}`, "<em>", html`${rest}`, "</em>"]),
      promise: () => sleep(delay).then(() => all),
      provide: () => provide("id", id, all),
      async *generator() {
        for (const item of all) yield await sleep(delay).then(() => [item]);
      },
    }[kind]!();
  }
  return { ...site, count, contentOf };
}

const WAYS = {
  "as a string": (content) => renderToString(content),
  tracked: async (content, { track }) => (await track(content)).html,
  "as a stream": async (content, { registry }) => {
    let text = "";
    const stream = streamDependencies(() => content, { registry }).pipeThrough(new TextDecoderStream());
    for await (const chunk of stream) text += await nextTurn(chunk);
    return text;
  },
};

/** Putting variables inline rewrites the other roots of the same chunk too, and a stream's chunks depend on timing. */
const sortAttributes = (text: string) =>
  text.replace(/(?: [\w-]+=(?:"[^"]*"|'[^']*'))+/g, (all) =>
    all
      .split(/(?= [\w-]+=)/)
      .sort()
      .join(""),
  );

const down = () => Promise.reject(new Error("down"));

test.each(Object.entries(WAYS))(
  "random trees give the HTML or the error that they give in sequence, %s",
  async (_, render) => {
    const seen = { errors: 0, pages: 0, together: 0 };
    const trees = fc.oneof(treesOf(LEAVES), treesOf([...LEAVES, ...LEAVES, "fail", "slowFail"]));
    await fc.assert(
      fc.asyncProperty(trees, fc.constantFrom(1, 2, 64), fc.boolean(), async (tree, concurrency, hasStore) => {
        const outcomeOf = async (concurrent) => {
          const store = hasStore ? memoryStore() : { local: true, get: down, set: down };
          const site = siteWith({ concurrent, store, limits: { concurrency } });
          const outcome = await render(site.contentOf(tree), site).catch((error) => `Failed: ${error.message}`);
          if (!concurrent) expect(site.count.most).toBeLessThan(2);
          if (site.count.most > 1) seen.together++;
          return numberIds(hasStore ? outcome : sortAttributes(outcome));
        };
        const expected = await outcomeOf(false);
        expect(await outcomeOf(true)).toBe(expected);
        seen[expected.startsWith("Failed: Component") ? "errors" : "pages"]++;
      }),
      { seed: 16, numRuns: 250 },
    );
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(15);
  },
);
