import { describe } from "../../input/describe.js";
import { ruleFor, wholeAttribute, type AttributeRule } from "../html/attribute.js";
import { checkName } from "../html/attrs.js";
import { codeOf, scriptLanguage } from "../html/code.js";
import { DROPS_NEWLINE, TEXT_ONLY, VOID } from "../html/elements.js";
import { escapeHtml } from "../html/escape.js";
import { LazyNode } from "../html/node.js";
import { MARKS, mayClashWithMarks } from "../html/start-tag.js";
import { writeInert } from "../html/template.js";
import { WRITE, type Pending, type Roots, type Writer } from "../html/writer.js";

export type Props = Readonly<Record<string, unknown>>;

/** What an element's name tells, which for `html` is in a call site's plan. */
interface Kind {
  start: string;
  /** The whole start tag, with no attributes. */
  bare: string;
  end: string;
  content: "markup" | "inert" | "script" | "style" | "none";
  dropsNewline: boolean;
  /** Its children need no care of their own. */
  isOrdinary: boolean;
}

interface Attribute {
  rule: AttributeRule;
  /** What precedes its value, if a string there only needs escaping. */
  opening: string | undefined;
  mayClash: boolean;
  isMark: boolean;
}

/** Names may come from data, in a spread, so only so many are remembered. */
const MAX_NAMES = 2000;

const REACT_NAMES = new Map([
  ["className", "Write class."],
  ["htmlFor", "Write for."],
  ["dangerouslySetInnerHTML", "Give it raw(html) as its child."],
]);

const kindOf = remembered((name): Kind => {
  if (!/^[a-z][^\s"'`<>/=\p{Cc}]*$/iu.test(name)) {
    throw new TypeError(`JSX: ${describe(name)} is not an element's name. Use letters, digits and "-".`);
  }
  const lower = name.toLowerCase();
  let content: Kind["content"] = lower === "script" || lower === "style" ? lower : "markup";
  if (TEXT_ONLY.has(lower)) content = "inert";
  if (VOID.has(lower)) content = "none";
  return {
    start: `<${name}`,
    bare: `<${name}>`,
    end: content === "none" ? "" : `</${name}>`,
    content,
    isOrdinary: content === "markup" && !DROPS_NEWLINE.has(lower),
    dropsNewline: DROPS_NEWLINE.has(lower),
  };
});

const attributeOf = remembered((name): Attribute => {
  const fix = REACT_NAMES.get(name);
  if (fix) throw new TypeError(`JSX: ${name} is React's, and attributes have their HTML names here. ${fix}`);
  const rule = ruleFor(checkName(name));
  return {
    rule,
    opening: rule.isCode || rule.isUrl ? undefined : ` ${name}="`,
    mayClash: mayClashWithMarks(name.toLowerCase()),
    isMark: MARKS.test(name),
  };
});

/** An HTML, SVG or MathML element. */
export class Element extends LazyNode {
  private readonly kind: Kind;

  constructor(
    name: string,
    private readonly props: Props,
  ) {
    super();
    this.kind = kindOf(name);
  }

  [WRITE](writer: Writer, roots: Roots | undefined): Pending {
    const { end, isOrdinary } = this.kind;
    const { children } = this.props;
    const tag = this.startTag(writer, roots);
    if (isOrdinary && typeof children === "string") {
      writer.html += tag + escapeHtml(children) + end;
      return undefined;
    }
    writer.html += tag;
    const pending = isOrdinary ? writer.write(children) : this.writeChildren(writer);
    if (pending) return endLater(pending, writer, end);
    writer.html += end;
    return undefined;
  }

  private startTag(writer: Writer, roots: Roots | undefined): string {
    const props = this.props;
    const { start, bare } = this.kind;
    let tag = start;
    let mayClash = false;
    for (const name in props) {
      if (name === "children" || name === "key" || !Object.prototype.hasOwnProperty.call(props, name)) continue;
      const attribute = attributeOf(name);
      const value = props[name];
      // The commonest case, in the fewest pieces.
      if (attribute.opening && typeof value === "string") tag += attribute.opening + escapeHtml(value) + '"';
      else {
        const text = wholeAttribute(attribute.rule, value);
        if (text) tag += ` ${text}`;
      }
      if (attribute.isMark) writer.used = undefined;
      mayClash ||= attribute.mayClash;
    }
    if (roots) tag = mayClash ? roots.merge(tag) : tag + roots.attributes();
    return tag === start ? bare : `${tag}>`;
  }

  private writeChildren(writer: Writer): Pending {
    const { content, dropsNewline, start } = this.kind;
    const { children, type } = this.props;
    if (children === undefined) return undefined;
    if (dropsNewline) writer.keepNewline();
    if (content === "markup") return writer.write(children);
    if (content === "inert") return writeInert(writer, children);

    const pieces = [children].flat(Infinity);
    if (content === "none") {
      if (pieces.every((piece) => piece === null || piece === undefined || typeof piece === "boolean")) return;
      throw new TypeError(`JSX: ${start}> cannot have children. Put them beside it.`);
    }
    const language = content === "style" ? "css" : scriptLanguage(typeof type === "string" ? type : "");
    const code = pieces.map((piece) => codeOf(piece, language, `<${content}>`)).join("");
    if (MARKS.test(code)) writer.used = undefined;
    writer.html += code;
    return undefined;
  }
}

function endLater(pending: Promise<void>, writer: Writer, endTag: string): Pending {
  return pending.then(() => void (writer.html += endTag));
}

function remembered<Value extends object>(compute: (name: string) => Value): (name: string) => Value {
  const known = new Map<string, Value>();
  return (name) => {
    let value = known.get(name);
    if (value) return value;
    if (known.size >= MAX_NAMES) known.clear();
    known.set(name, (value = compute(name)));
    return value;
  };
}
