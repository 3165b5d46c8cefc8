import type { ContextOf } from "tagalong";
import type { Counter } from "./counter.js";

export default function ({ $els: [button], $data, $signal }: ContextOf<typeof Counter>) {
  const show = () => (button.textContent = `Pressed ${$data.count} times`);
  const press = () => {
    $data.count++;
    show();
  };
  button.addEventListener("click", press, { signal: $signal });
  show();
}
