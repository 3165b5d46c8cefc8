import { describe } from "../../../input/describe.js";
import type { Component } from "../../api/component.js";
import { checkedDefinitions } from "../../component/checked-definition.js";
import { renderEventually } from "../../component/render-to-string.js";
import { callComponent } from "../../jsx/create.js";
import type { JSX } from "../../jsx/types.js";
import { after } from "../../store/eventually.js";

type Escaped = string & { isEscaped: true };

declare module "tagalong/jsx-runtime" {
  // eslint-disable-next-line @typescript-eslint/no-namespace
  namespace JSX {
    interface Frameworks {
      hono: true;
    }
  }
}

/**
 * A component as a tag for Hono's own JSX. Its children fill the default slot, and `fills` the others. It may be async.
 *
 * @example
 * const CardTag = asJsx(Card);
 * app.get("/", (c) => c.html(<CardTag title="Orders">None yet.</CardTag>));
 */
export function asJsx<Tag extends Pick<Component, "handle">>(
  component: Tag,
): (attributes: JSX.LibraryManagedAttributes<Tag, never>) => Escaped | Promise<Escaped> {
  if (!checkedDefinitions.has(component)) {
    throw new TypeError(`asJsx() takes what defineComponent() returns, but got ${describe(component)}.`);
  }
  return (attributes) =>
    after(renderEventually(callComponent(component as never, attributes)), (html) =>
      Object.assign(new String(html) as string, { isEscaped: true as const }),
    );
}
