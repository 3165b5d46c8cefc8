import { writeFileSync } from "node:fs";
import { createRegistry, html } from "tagalong";
import { expect, onTestFinished, test, vi } from "vitest";
import { folderWith, setUp } from "../server/fixtures.js";

test("highlighting bounds every component and slot with comments and brings its script, only when it is on", async () => {
  const { define, registry, track, get } = setUp();
  const Row = define({
    name: "row",
    template: (_, self) => html`<tr>${self.slot("a-->")}</tr>`,
  });
  const node = Row({}, { "a-->": html`<td></td>` });
  expect((await track(node)).html).toBe("<tr><td></td></tr>");

  registry.configure({ highlight: true });
  const result = await track(node, { transport: "header" });
  expect(result.html).toBe(
    "<!--highlight component row --><tr><!--highlight slot a--%3E --><td></td><!--/highlight--></tr><!--/highlight-->",
  );
  expect((await get(result.dependencies[0].js![0] as string))!.status).toBe(200);
});

test("renders are logged at debug level, and by default nothing is", () => {
  const spies = (["debug", "info", "log", "warn", "error"] as const).map((level) => vi.spyOn(console, level));
  onTestFinished(() => void vi.restoreAllMocks());
  const registry = createRegistry();
  const Card = registry.define({ name: "card", template: (_, self) => self.id });
  String(Card());
  for (const spy of spies) expect(spy).not.toHaveBeenCalled();

  const debug = vi.fn();
  registry.configure({ logger: { debug } });
  const id = String(Card());
  expect(debug.mock.calls).toEqual([[`Rendering "card" as ${id}`]]);
});

test.each(["card.css", "deep.css", "card.js", "start.js", "lib.js"])(
  "an edit to %s shows on the next request with dev on, and only then",
  async (edited) => {
    const file = folderWith({
      "card.css": '@import "deep.css";',
      "deep.css": "p {}",
      "card.js": "0",
      "start.js": "0",
      "lib.js": "0",
    });
    const [dev, production] = [setUp({ dev: true }), setUp()];
    const servedBy = async ({ entryOf, text }) => {
      const { css, js } = await entryOf("card");
      const bodies = await Promise.all([...css, ...js].map(text));
      return bodies.join() + (await text(/"(.*)"/.exec(bodies[0])![1]));
    };
    for (const site of [dev, production]) {
      site.define({
        name: "card",
        css: file("card.css"),
        js: file("card.js"),
        instanceJs: file("start.js"),
        media: { js: file("lib.js") },
      });
      expect(await servedBy(site)).not.toContain("edited");
    }
    writeFileSync(file(edited), "/* edited */", { flag: "a" });
    expect(await servedBy(dev)).toContain("edited");
    expect(await servedBy(production)).not.toContain("edited");
  },
);
