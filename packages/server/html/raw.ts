import { describe } from "../../input/describe.js";
import { LazyNode, Verbatim, type HtmlNode } from "./node.js";
import { planFor } from "./plan.js";
import { soleRootEnd } from "./sole-root.js";
import { MARKS } from "./start-tag.js";
import { Template } from "./template.js";
import { isPromise, textOf, WRITE, type Pending, type Roots, type Writer } from "./writer.js";

class Raw extends Verbatim {
  constructor(
    /** One more than `nodes`, which stand between them. */
    private readonly strings: readonly string[],
    private readonly nodes: readonly LazyNode[],
  ) {
    super();
  }

  [WRITE](writer: Writer, roots: Roots | undefined): Pending {
    const { strings, nodes } = this;
    let first = strings[0]!;
    if (roots) {
      const end = soleRootEnd(strings);
      if (end === undefined) return new Template(planFor(strings, true), nodes)[WRITE](writer, roots);
      const start = first.indexOf("<");
      first = first.slice(0, start) + roots.merge(first.slice(start, end)) + first.slice(end);
    }
    if (writer.used && strings.some((text) => MARKS.test(text))) writer.used = undefined;
    const { depth } = writer;
    for (let index = 0; index < strings.length; index++) {
      writer.html += index === 0 ? first : strings[index]!;
      const pending = nodes[index]?.[WRITE](writer, undefined);
      if (pending) return writer.writeAfter(pending, this.piecesFrom(index + 1), undefined, depth);
    }
    return undefined;
  }

  private piecesFrom(first: number): LazyNode[] {
    return this.strings
      .slice(first)
      .flatMap((text, index) => [new Raw([text], []), this.nodes[first + index] ?? []].flat());
  }
}

/**
 * HTML that you trust, such as another template engine's output. It is not escaped. A list is HTML in pieces: nodes
 * among its strings render in their places, async ones too.
 *
 * @example
 * template: (props) => raw(ejs.render(source, props));
 */
export function raw(
  html: string | { toString(): string } | readonly (string | HtmlNode)[] | null | undefined,
): HtmlNode {
  const strings = [""];
  const nodes: LazyNode[] = [];
  for (const piece of Array.isArray(html) ? (html as unknown[]) : [html]) {
    if (piece instanceof LazyNode) {
      nodes.push(piece);
      strings.push("");
    } else strings[nodes.length] += stringOf(piece);
  }
  // A file's byte-order mark would be a stray character within a page.
  if (strings[0]!.startsWith("\uFEFF")) strings[0] = strings[0]!.slice(1);
  return new Raw(strings, nodes);
}

function stringOf(piece: unknown): string {
  if (typeof piece === "string" || typeof piece === "number") return String(piece);
  if (piece === null || piece === undefined) return "";
  if (isPromise(piece) || typeof piece !== "object") {
    throw new TypeError(
      `raw() takes a string of HTML, but got ${describe(piece)}.${isPromise(piece) ? " Await it first." : ""}`,
    );
  }
  return textOf(piece);
}
