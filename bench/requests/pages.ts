import { html as honoHtml } from "hono/html";
import { defineComponent, html, type HtmlNode } from "tagalong";

export type Page = "fragment" | "document";
export const COMPONENTS: Record<Page, number> = { fragment: 5, document: 30 };

interface Props {
  id: number;
  title: string;
}

// No two responses are the same, so none can be kept whole.
let lastId = 0;
const nextProps = (): Props => ({ id: ++lastId, title: `Order <${lastId}>` });

/** The same markup in either library's tag. */
function pageOf<Node>(
  tag: (strings: TemplateStringsArray, ...values: unknown[]) => Node,
  cards: ((props: Props) => Node)[],
  page: Page,
): Node {
  const content = cards.slice(0, COMPONENTS[page]).map((card) => card(nextProps()));
  if (page === "fragment") return tag`<section>${content}</section>`;
  return tag`<!doctype html><html lang="en"><head><meta charset="utf-8"><title>Orders</title></head><body><main>${content}</main></body></html>`;
}

/** Each has CSS and an instance, and every other one has `jsData`. */
export function tagalongPages(): (page: Page) => HtmlNode {
  const cards = Array.from({ length: COMPONENTS.document }, (_, index) =>
    defineComponent({
      name: `card-${index}`,
      // prettier-ignore
      template: ({ title }: Props) => html`<article class="card"><h2>${title}</h2><button>Open</button></article>`,
      css: `.card { order: ${index} }`,
      jsData: index % 2 ? undefined : ({ id }: Props) => ({ id }),
      instanceJs: ({ $els: [card] }) => card.classList.add("started"),
    }),
  );
  return (page) => pageOf(html, cards, page);
}

export function honoPages(): (page: Page) => string {
  const cards = Array.from({ length: COMPONENTS.document }, (_, index) =>
    index % 2
      ? ({ title }: Props) => honoHtml`<article class="card"><h2>${title}</h2><button>Open</button></article>`
      : ({ id, title }: Props) =>
          honoHtml`<article class="card" data-id="${id}"><h2>${title}</h2><button>Open</button></article>`,
  );
  return (page) => (pageOf(honoHtml, cards, page) as string).toString();
}
