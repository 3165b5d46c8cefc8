import type { ContextOf } from "tagalong";
import type { Clock } from "./clock.js";

export default function ({ $els: [clock] }: ContextOf<typeof Clock>) {
  const show = () => (clock.textContent = new Date().toLocaleTimeString());
  const timer = setInterval(show, 1000);
  show();
  return () => clearInterval(timer);
}
