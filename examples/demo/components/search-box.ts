import { defineComponent, html } from "tagalong";

export const SearchBox = defineComponent({
  name: "search-box",
  template: ({ label, url, target }: { label: string; url: string; target: string }) => html`
    <input
      class="search-box"
      type="search"
      name="q"
      placeholder="${label} (press /)"
      aria-label=${label}
      autocomplete="off"
      hx-get=${url}
      hx-target=${target}
      hx-trigger="input delay:150ms"
      hx-sync="this:replace"
    />
  `,
  scoped: true,
  css: `.search-box { width: min(240px, 50%); padding: 7px 12px; border: 1px solid var(--line); border-radius: 8px }`,
  client: new URL("search-box.client.ts", import.meta.url),
});
