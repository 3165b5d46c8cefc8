import { defineComponent, html } from "tagalong";

/** Shows what each response needed, and which of it the browser really had to load. */
export const AssetLog = defineComponent({
  name: "asset-log",
  template: () => html`
    <aside>
      <h2>What tagged along</h2>
      <p>Each response names the JS and CSS that it needs. Only what the page lacks is loaded.</p>
      <div class="totals">
        <span data-outcome="loaded"><b>0</b> loaded</span>
        <span data-outcome="skipped"><b>0</b> skipped</span>
      </div>
      <div role="log" aria-live="off" tabindex="0"></div>
    </aside>
  `,
  scoped: true,
  css: new URL("asset-log.css", import.meta.url),
  client: new URL("asset-log.client.ts", import.meta.url),
});
