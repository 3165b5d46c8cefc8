// @vitest-environment jsdom
import { expect, test } from "vitest";
import start from "../../../examples/nginx/components/counter.client.js";
import { Counter } from "./counter.js";

test("under Vitest's jsdom, a client starts on its component's HTML and stops with its signal", () => {
  document.body.innerHTML = String(Counter({ start: 3 }));
  const button = document.querySelector("button")!;
  const [[$id, $data]] = Object.entries<any>(JSON.parse(button.dataset.compData!));
  const stop = new AbortController();

  start({ $id, $name: "counter", $els: [button], $data, $signal: stop.signal });
  button.click();
  expect(button.textContent).toBe("Pressed 4 times");

  stop.abort();
  button.click();
  expect(button.textContent).toBe("Pressed 4 times");
});
