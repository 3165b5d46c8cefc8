import { attrs, defineComponent, html, injectionKey, json, provide, raw } from "tagalong";
import type { Attributes, Content, Self } from "tagalong";

interface TablistProps {
  /** Read out by screen readers. "Tabs" by default. */
  name?: string;
  /** The name's slug by default. */
  id?: string;
  /** The id of a tab's button. The first by default. */
  selectedTab?: string;
  containerAttrs?: Attributes;
  listAttrs?: Attributes;
  buttonAttrs?: Attributes;
  panelAttrs?: Attributes;
}

interface TabProps {
  header: string;
  /** Its button is `<id>_tab` and its panel `<id>_content`. By default, made from the list's id and the header. */
  id?: string;
  disabled?: boolean;
}

/** A tab that has rendered. */
interface Entry {
  buttonId: string;
  panelId: string;
  header: string;
  disabled: boolean | undefined;
  content: Content;
}

interface List {
  id: string;
  tabs: Entry[];
}

const EnclosingList = injectionKey<List | null>("tablist");

const slug = (text: string) => (text.toLowerCase().match(/[\p{L}\p{M}\p{N}_]+/gu) ?? []).join("-");

/**
 * Its template only lets the tabs within it sign up. Once they all have, the hook writes the real output.
 *
 * @example
 * Tablist({ name: "Shop" }, { default: [Tab({ header: "Size Guide" }, { default: "Runs small." })] });
 */
export const Tablist = defineComponent({
  name: "tablist",
  template: (
    { name = "Tabs", id = slug(name) }: TablistProps,
    self: Self<TablistProps, { default: void }, { list: List }>,
  ) => {
    self.state.list = { id, tabs: [] };
    return provide(EnclosingList, self.state.list, self.slot("default"));
  },
  // Tabs sign up as they finish, which must be in source order.
  concurrent: false,
  onRenderAfter: (props, self, { error }) => (error ? undefined : layOut(props, self.state.list)),
  css: new URL("tabs.css", import.meta.url),
  client: new URL("tabs.client.ts", import.meta.url),
  media: { js: { src: import.meta.resolve("alpinejs/dist/cdn.min.js"), defer: true } },
});

/** Hands its HTML to the enclosing `Tablist`, and leaves none in its own place. */
export const Tab = defineComponent({
  name: "tab",
  // A tab within this one needs a Tablist of its own, so the enclosing one is hidden from it.
  template: (_: TabProps, self: Self<TabProps, { default: void }>) =>
    provide(EnclosingList, null, self.slot("default")),
  onRenderAfter: ({ header, id, disabled }, self, rendered) => {
    if (rendered.error) return;
    const list = self.inject(EnclosingList, null);
    if (!list) throw new Error(`"${header}" has no Tablist of its own. Put it in one, with no other Tab between.`);

    id ??= `${slug(list.id)}_${slug(header)}`;
    const buttonId = `${id}_tab`;
    if (list.tabs.some((tab) => tab.buttonId === buttonId)) {
      throw new Error(`two tabs have the id "${id}". Give one of them another id.`);
    }
    list.tabs.push({ buttonId, panelId: `${id}_content`, header, disabled, content: raw(rendered.html.trim()) });
    return "";
  },
});

function layOut(props: TablistProps, { id, tabs }: List): Content {
  const ids = tabs.map((tab) => tab.buttonId);
  const { name = "Tabs", selectedTab = ids[0] } = props;
  if (selectedTab !== undefined && !ids.includes(selectedTab)) {
    throw new Error(`selectedTab is "${selectedTab}". Use the id of a tab's button: ${ids.join(", ")}.`);
  }

  const buttons = tabs.map(({ buttonId, panelId, header, disabled }) => {
    const selected = buttonId === selectedTab;
    const own = { id: buttonId, type: "button", role: "tab", tabindex: selected ? 0 : -1, "x-bind": "tab" };
    const aria = { "aria-controls": panelId, "aria-selected": selected, "aria-disabled": disabled };
    return html`<button ${attrs({ ...props.buttonAttrs, ...own, ...aria })}>${header}</button>`;
  });
  const panels = tabs.map(({ buttonId, panelId, content }) => {
    const own = { id: panelId, role: "tabpanel", tabindex: 0, hidden: buttonId !== selectedTab, "x-bind": "panel" };
    return html`<div ${attrs({ ...props.panelAttrs, ...own, "aria-labelledby": buttonId })}>${content}</div>`;
  });
  const container = { ...props.containerAttrs, id, "x-data": html`tablist(${json(selectedTab ?? null)})` };

  return html`
    <div ${attrs(container, { append: { class: "tablist" } })}>
      <div ${attrs({ ...props.listAttrs, role: "tablist", "aria-label": name })}>${buttons}</div>
      ${panels}
    </div>
  `;
}
