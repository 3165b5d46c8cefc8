import { html } from "tagalong";
import { expect, test } from "vitest";
import { setUp } from "../server/fixtures.js";

const card = () =>
  setUp().define({
    name: "card",
    css: "p {}",
    template: ({ id }: { id: string }, self) =>
      html`<p>${id} ${(self.request as Request | undefined)?.method} ${self.slot("default")}</p>`,
    views: {
      GET: (_request, { id }, Card) => Card({ id }),
      POST: async (request, _params, Card) => Card.renderToResponse({ id: await request.text() }, { status: 201 }),
      DELETE: () => "<gone>",
    },
  });
const request = (method, body?) => new Request("http://localhost/", { method, body });

test("renderToResponse gives tracked HTML with status 200", async () => {
  const response = await card().renderToResponse({ id: "1" });
  expect([response.status, response.headers.get("content-type")]).toEqual([200, "text/html; charset=utf-8"]);
  expect(response.headers.has("component-dependencies")).toBe(true);
  expect(await response.text()).toMatch(/^<p data-comp="card">1 {2}<\/p><script/);
});

test("its status and headers override, and its fills and request reach the render", async () => {
  const headers = { "Content-Type": "text/plain", "x-a": "1" };
  const response = await card().renderToResponse(
    { id: "1" },
    { status: 422, headers, fills: { default: "F" }, request: request("PUT"), transport: "header" },
  );
  expect([response.status, response.headers.get("content-type"), response.headers.get("x-a")]).toEqual([
    422,
    "text/plain",
    "1",
  ]);
  expect(await response.text()).toBe('<p data-comp="card">1 PUT F</p>');
});

test("handle answers by method, with content or a response", async () => {
  const { handle } = card();
  expect(await (await handle(request("GET"), { id: "7" })).text()).toMatch(/>7 GET <\/p><script/);
  expect(await (await handle(request("DELETE"))).text()).toBe("&lt;gone&gt;");
  const created = await handle(request("POST", "8"));
  expect([created.status, await created.text()]).toEqual([201, expect.stringContaining(">8 POST <")]);
});

test("HEAD falls back to GET without a body, and another method is a 405 that lists them", async () => {
  const head = await card().handle(request("HEAD"));
  expect([head.status, head.body, head.headers.has("component-dependencies")]).toEqual([200, null, true]);
  for (const method of ["PUT", "constructor"]) {
    const refused = await card().handle(request(method));
    expect([refused.status, refused.headers.get("allow")]).toEqual([405, "GET, HEAD, POST, DELETE"]);
  }
});

test("handle tells a Node request from a web one", async () => {
  await expect(card().handle({ headers: {} } as any)).rejects.toThrow("view(component)");
});
