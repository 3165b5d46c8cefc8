import { expect, test } from "vitest";
import { openPage } from "./page.js";

/** The components "a" and "b" have no assets, and log their instances. */
async function start(settings = "") {
  const page = await openPage(settings);
  const log: string[] = [];
  await page.announce({ name: "a" }, { name: "b" });
  for (const name of ["a", "b"]) {
    page.Components.registerComponent(name, ({ $id, $els }) => {
      log.push(`start ${$id}${$els.length > 1 ? ` with ${$els.length} roots` : ""}`);
      return () => log.push(`stop ${$id}`);
    });
  }
  const change = async (action) => {
    action(page.document.body.firstElementChild, page.document.body);
    await page.append("");
    return log.splice(0);
  };
  return { ...page, log, change };
}

test("instances start in document order, whatever order their roots were inserted in", async () => {
  const { change } = await start();
  const log = await change((_, body) => {
    body.insertAdjacentHTML("beforeend", `<p data-comp="a:3"></p>`);
    body.insertAdjacentHTML("afterbegin", `<div data-comp="b:1"><p data-comp="a:2"></p></div>`);
  });
  expect(log).toEqual(["start 1", "start 2", "start 3"]);
});

test("a move keeps an instance, and a removal at any depth stops it", async () => {
  const { append, change, log } = await start();
  await append(`<div><p data-comp="a:1"></p></div><hr>`);
  expect(log.splice(0)).toEqual(["start 1"]);
  expect(await change((div, body) => body.append(div))).toEqual([]);
  expect(await change((_, body) => body.replaceChildren())).toEqual(["stop 1"]);
});

test("a root that came and went unseen never starts", async () => {
  const { change } = await start();
  expect(await change((_, body) => ((body.innerHTML = `<p data-comp="a:1">`), (body.innerHTML = "")))).toEqual([]);
});

test("a morph restarts only the instance whose token or data it changes", async () => {
  const { append, change, log } = await start();
  await append(`<p data-comp="a:k b:1" data-comp-data='{"k":{"n":1},"1":{}}'></p>`);
  log.length = 0;
  const morph = (tokens, data) =>
    change((p) => (p.setAttribute("data-comp", tokens), p.setAttribute("data-comp-data", JSON.stringify(data))));
  expect(await morph("a:k b:2", { k: { n: 1 }, 2: {} })).toEqual(["stop 1", "start 2"]);
  expect(await morph("a:k b:2", { k: { n: 2 }, 2: {} })).toEqual(["stop k", "start k"]);
  expect(await change((p) => p.removeAttribute("data-comp"))).toEqual(["stop k", "stop 2"]);
});

test("the same HTML twice is two instances, and a later root on its own starts nothing", async () => {
  const { append, log } = await start();
  const pair = `<dt data-comp="a:1"></dt><dd data-comp="+a:1"></dd>`;
  await append(`<dl>${pair}${pair}</dl><p data-comp="+a:2"></p>`);
  expect(log).toEqual(["start 1 with 2 roots", "start 1 with 2 roots"]);
});

test("nothing starts inside data-comp-ignore", async () => {
  const { append, log, fetched } = await start();
  await append(`<div data-comp-ignore><p data-comp="a:1 unknown:2"></p></div>`);
  expect([...log, ...fetched]).toEqual([]);
});

test("$signal aborts on removal, also if it is first read afterwards, and a late clean-up still runs once", async () => {
  const { Components, append, change, log } = await start();
  const contexts: any[] = [];
  let finish;
  const finished = new Promise((resolve) => (finish = resolve));
  Components.registerComponent("a", (context) => (contexts.push(context), finished));
  await append(`<p data-comp="a:1"></p><p data-comp="a:2"></p>`);
  const early = contexts[0].$signal;
  expect(early.aborted).toBe(false);

  await change((_, body) => body.replaceChildren());
  expect([early.aborted, contexts[1].$signal.aborted]).toEqual([true, true]);
  finish(() => log.push("clean-up"));
  expect(await change(() => {})).toEqual(["clean-up", "clean-up"]);
});

test("an error in an instance, a clean-up or a root's data is reported by name and stops no other", async () => {
  const { Components, append, change, log, reports, logged } = await start();
  const fail = (message) => () => {
    throw new Error(message);
  };
  const ways = { 1: fail("thrown"), 2: () => Promise.reject(new Error("rejected")), 3: () => fail("clean-up") };
  Components.registerComponent("b", ({ $id }) => ways[$id]());
  await append(`<p data-comp="b:1 b:2 b:3"></p><p data-comp="b:4" data-comp-data="{"></p><p data-comp="a:5"></p>`);
  expect(log.splice(0)).toEqual(["start 5"]);
  expect(await change((_, body) => body.replaceChildren())).toEqual(["stop 5"]);
  expect(reports.map(({ name }) => name)).toEqual(["b", "b", "b", "b"]);
  expect(logged.slice(1).sort()).toEqual(
    ["clean-up", "rejected", "thrown"].map((text) => `Tagalong: b Error: ${text}`),
  );
});

test("an instance that its own $signal cuts short is no error", async () => {
  const { Components, append, change, reports } = await start();
  Components.registerComponent("a", async ({ $signal }) => {
    await new Promise((resolve) => $signal.addEventListener("abort", resolve));
    $signal.throwIfAborted();
  });
  await append(`<p data-comp="a:1"></p>`);
  await change((p) => p.remove());
  expect(reports).toEqual([]);
});

test("a root waits for a function that is registered late, without keeping settled() waiting", async () => {
  const { Components, announce, append, log } = await start();
  await announce({ name: "constructor" });
  await append(`<p data-comp="constructor:1"></p>`);
  await Components.settled();
  Components.registerComponent("constructor", ({ $data }) => log.push(JSON.stringify($data)));
  await Components.settled();
  expect(log).toEqual(["{}"]);
});

test("an instance waits while htmx settles, but not for ever for a class that a snapshot has kept", async () => {
  const { Components, document, log } = await start(`data-timeout="100"`);
  document.body.innerHTML = `<p class="htmx-added" data-comp="a:1"></p><p class="htmx-added" data-comp="a:2"></p>`;
  await Promise.resolve();
  expect(log).toEqual([]);
  document.body.lastElementChild!.className = "";
  await Components.settled();
  expect(log).toEqual(["start 2", "start 1"]);
});

test("an instance that was called by hand stops when its root leaves, and a call with no root is refused", async () => {
  const { Components, append, change, log } = await start();
  await append(`<p data-comp-id-x1></p>`);
  await Components.callComponent("a", "x1");
  expect(log.splice(0)).toEqual(["start x1"]);
  expect(await change((p) => p.remove())).toEqual(["stop x1"]);
  await expect(Components.callComponent("a", "x1")).rejects.toThrow("data-comp-id-x1");
});

test("a root that is removed between its registration and its start keeps no other from starting", async () => {
  const { Components, announce, append, document, log } = await start();
  await announce({ name: "late" });
  await append(`<p data-comp="late:1"></p><p data-comp="late:2"></p>`);
  Components.registerComponent("late", ({ $id }) => log.push(`start ${$id}`));
  document.querySelector("p")!.remove();
  await Components.settled();
  expect(log).toEqual(["start 2"]);
});
