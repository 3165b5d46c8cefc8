import { atom } from "nanostores";
import type { ContextOf } from "tagalong";
import type { Counter } from "./counter.js";

/** All the counters in a page show one total. */
const total = atom(0);

export default function ({ $els: [button], $data, $signal }: ContextOf<typeof Counter>) {
  button.addEventListener("click", () => total.set(total.get() + $data.step), { signal: $signal });
  return total.subscribe((value) => (button.textContent = `${value}`));
}
