import { defineComponent, html } from "tagalong";
import type { Status } from "../orders.js";

const COLORS = { Paid: "#9a5b00", Shipped: "#1d5fd1", Delivered: "#0f7549", Refunded: "#bd2444" };

export const StatusBadge = defineComponent({
  name: "status-badge",
  template: ({ status }: { status: Status }) => html`<span class="status-badge">${status}</span>`,
  // One stylesheet serves every badge, and each gets its own --color.
  cssData: ({ status }) => ({ color: COLORS[status] }),
  scoped: true,
  css: `
    .status-badge {
      padding: 3px 10px;
      border-radius: 1em;
      background: color-mix(in srgb, var(--color) 11%, white);
      color: var(--color);
      font-size: 12px;
      font-weight: 500;
    }
  `,
});
