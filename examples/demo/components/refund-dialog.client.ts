import type { ContextOf } from "tagalong";
import type { RefundDialog } from "./refund-dialog.js";

export default function ({ $els }: ContextOf<typeof RefundDialog>) {
  const dialog = $els[0] as HTMLDialogElement;
  dialog.showModal();
  dialog.addEventListener("htmx:afterOnLoad", () => dialog.close());
  dialog.addEventListener("close", () => dialog.remove());
}
