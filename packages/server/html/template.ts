import { describe } from "../../input/describe.js";
import { mixedAttribute, partOf, wholeAttribute } from "./attribute.js";
import { codeOf } from "./code.js";
import { escapeHtml } from "./escape.js";
import { LazyNode, renderNow, Verbatim, type HtmlNode } from "./node.js";
import { planFor, type Plan, type Step } from "./plan.js";
import { MARKS } from "./start-tag.js";
import { after, deferRejections, WRITE, Writer, type Pending, type Roots } from "./writer.js";

const plans = new WeakMap<TemplateStringsArray, Plan>();

const CONTENT = new Set<Step["kind"]>(["text", "top", "inert"]);

/**
 * HTML with values in it, each escaped for the place where it stands.
 *
 * @example
 * html`<a href="${url}" class="link ${active && "active"}">${title}</a>`;
 */
export function html(strings: TemplateStringsArray, ...values: unknown[]): HtmlNode {
  deferRejections(values);
  return new Template(plans.get(strings) ?? planCallSite(strings), values);
}

function planCallSite(strings: TemplateStringsArray): Plan {
  if (!Array.isArray(strings) || !Array.isArray((strings as TemplateStringsArray).raw)) {
    throw new TypeError(
      "html is a template tag: write html`<p>…</p>`, without brackets. For a string of HTML, use raw().",
    );
  }
  // A tag gets undefined for text with an escape that JavaScript does not know, such as CSS's \2014.
  const plan = planFor(
    strings.map((text: string | undefined, index) => text ?? (strings as TemplateStringsArray).raw[index]!),
    false,
  );
  plans.set(strings, plan);
  return plan;
}

export class Template extends LazyNode {
  constructor(
    private readonly plan: Plan,
    private readonly values: readonly unknown[],
  ) {
    super();
  }

  [WRITE](writer: Writer, roots: Roots | undefined): Pending {
    const { plan, values } = this;
    const { depth } = writer;
    if (plan.hasMarks) writer.used = undefined;
    let html = writer.html;
    let beforeTag = "";
    for (let index = 0; index < plan.steps.length; index++) {
      const step = plan.steps[index]!;
      html += step.before;
      switch (step.kind) {
        case "text":
        case "top":
        case "inert": {
          const value = values[step.value];
          if (typeof value === "string") {
            html += escapeHtml(value);
            break;
          }
          writer.html = html;
          const pending =
            step.kind === "inert"
              ? writeInert(writer, value)
              : writer.write(value, step.kind === "top" ? roots : undefined);
          if (pending) return this.writeLater(pending, index + 1, writer, roots, depth);
          html = writer.html;
          break;
        }
        case "root":
          if (roots) html += roots.attributes();
          break;
        case "mergeStart":
          beforeTag = html;
          html = "";
          break;
        case "mergeEnd":
          html = beforeTag + (roots ? roots.merge(html) : html);
          break;
        case "part":
          html += partOf(step.attribute!.rule, values[step.value]);
          break;
        case "attribute":
          html += attributeOf(step, values);
          break;
        case "newline":
          writer.html = html;
          writer.keepNewline();
          break;
        default:
          html += trustedTextOf(step, values[step.value], writer);
      }
    }
    writer.html = html + plan.end;
    return undefined;
  }

  /** Cuts the rest after each value that may be async, so that the pieces can start as a list's items do. */
  private writeLater(
    pending: Promise<void>,
    next: number,
    writer: Writer,
    roots: Roots | undefined,
    depth: number,
  ): Pending {
    const { plan, values } = this;
    const pieces: Template[] = [];
    let steps: Step[] = [];
    for (const step of plan.steps.slice(next)) {
      steps.push(step);
      if (!CONTENT.has(step.kind) || typeof values[step.value] !== "object") continue;
      pieces.push(new Template({ ...plan, steps, end: "" }, values));
      steps = [];
    }
    if (steps.length > 0 || plan.end) pieces.push(new Template({ ...plan, steps }, values));
    return pieces.length > 0 ? writer.writeAfter(pending, pieces, roots, depth) : pending;
  }
}

/** Writes a value where markup is only text, so that no root's marks show. */
export function writeInert(writer: Writer, value: unknown): Pending {
  const inert = new Writer(writer.wait, false);
  return after(inert.write(value), () => {
    writer.html += inert.take().toString();
  });
}

function attributeOf(step: Step, values: readonly unknown[]): string {
  const { rule, parts, space, dropped } = step.attribute!;
  const text = parts ? mixedAttribute(rule, parts, values, step.value) : wholeAttribute(rule, values[step.value]);
  return text ? space + text : dropped;
}

function trustedTextOf({ kind }: Step, value: unknown, writer: Writer): string {
  if (kind === "js" || kind === "json" || kind === "css")
    return codeOf(value, kind, kind === "css" ? "<style>" : "<script>");
  if (kind === "tag" && !(value instanceof Verbatim)) {
    if (value === null || value === undefined || value === "" || typeof value === "boolean") return "";
    throw new TypeError(
      `${describe(value)} cannot stand between attributes. Use attrs({ name: value }), or write name=\${value}.`,
    );
  }
  const text = renderNow(value, false);
  if (MARKS.test(text)) writer.used = undefined;
  return text;
}
