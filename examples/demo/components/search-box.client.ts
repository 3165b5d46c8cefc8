import type { ContextOf } from "tagalong";
import type { SearchBox } from "./search-box.js";

// $signal aborts when the box leaves the page, which removes the listener.
export default function ({ $els: [input], $signal }: ContextOf<typeof SearchBox>) {
  function focusOnSlash(event: KeyboardEvent) {
    if (event.key !== "/" || event.target === input) return;
    event.preventDefault();
    input.focus();
  }
  document.addEventListener("keydown", focusOnSlash, { signal: $signal });
}
