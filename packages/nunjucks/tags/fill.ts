import { describe } from "../../input/describe.js";
import { isRecord, suggest } from "../../input/options.js";
import type { Content, HtmlNode } from "../../server/index.js";
import { bodyContext, renderBody, variablesAt, type Call } from "../call.js";
import type { Variables } from "../internals.js";
import { define, keywordsOf } from "../keywords.js";
import { Run, type Later } from "../run.js";
import { IDENTIFIER } from "../syntax.js";
import { toTemplate } from "../values.js";
import { slotNameOf } from "./slot.js";

type Fill = (slot: { data: unknown; fallback: HtmlNode }) => Content;
export type Fills = Record<string, Fill>;

/** What the fills of a call that is not isolated see of the component. */
export interface Inherited {
  /** These hide the caller's variables of the same names. */
  props: Variables;
  /** Its template's own variables, once it renders. These hide nothing. */
  data?: Variables;
}

/** A run of a component's body that looks for its fills. Their own bodies do not run yet. */
class FillSearch extends Run {
  readonly fills: Fills = {};

  constructor(
    outer: Run | undefined,
    readonly inherited: Inherited | undefined,
  ) {
    super(outer);
  }
}

/** The fills in a component's body. */
export function fillsOf(call: Call, inherited: Inherited | undefined): Later<Fills> {
  const variables = variablesAt(call);
  const wholeBody = (): Content =>
    renderFill(call, inherited ? { ...variables, ...inherited.props } : variables, inherited);
  if (!call.site.hasFills) return { default: wholeBody };

  const search = new FillSearch(Run.around(call.frame), inherited);
  const settle = (output: string): Fills => {
    if (output.trim() === "") return search.fills;
    if (Object.keys(search.fills).length === 0) return { default: wholeBody };
    throw new Error('its body has both fills and other output. Move that output into {% fill "default" %}.');
  };
  const output = search.execute(call.body!, bodyContext(call, variables), call.site.path);
  return typeof output === "string" ? settle(output) : output.then(settle);
}

function renderFill(call: Call, variables: Variables, inherited: Inherited | undefined): Content {
  if (!inherited?.data) return renderBody(call, variables);
  const { globals } = call.context.env as unknown as { globals: Variables };
  const unseen = Object.entries(inherited.data).filter(
    ([name]) => variables[name] === undefined && !Object.hasOwn(globals, name),
  );
  return renderBody(call, { ...variables, ...Object.fromEntries(unseen) });
}

const KEYWORDS = ["name", "data", "default"];

export function fillTag(call: Call): void {
  const search = Run.around(call.frame);
  if (!(search instanceof FillSearch)) {
    throw new Error("it stands outside a component's body. Write it there, with at most if and for around it.");
  }
  const keywords = keywordsOf(call.keywords);
  for (const key in keywords) {
    if (!KEYWORDS.includes(key)) throw new Error(`unknown keyword "${key}". ${suggest(key, KEYWORDS)}`);
  }
  const name = slotNameOf(keywords.name);
  const dataAlias = aliasOf(keywords, "data");
  const fallbackAlias = aliasOf(keywords, "default");
  if (dataAlias && dataAlias === fallbackAlias) {
    throw new Error(`data and default are both bound to "${dataAlias}". Give them different names.`);
  }
  if (Object.hasOwn(search.fills, name)) throw new Error(`the slot "${name}" is filled twice. Remove one fill.`);

  const variables = variablesAt(call, search.inherited?.props);
  const fill: Fill = ({ data, fallback }) => {
    if (!dataAlias && !fallbackAlias) return renderFill(call, variables, search.inherited);
    const withAliases = Object.assign({}, variables);
    if (dataAlias) withAliases[dataAlias] = isRecord(data) ? toTemplate(data) : data;
    if (fallbackAlias) withAliases[fallbackAlias] = fallback;
    return renderFill(call, withAliases, search.inherited);
  };
  define(search.fills, name, fill);
}

function aliasOf(keywords: Variables, key: string): string | undefined {
  if (!(key in keywords)) return undefined;
  const alias = keywords[key];
  if (typeof alias === "string" && IDENTIFIER.test(alias)) return alias;
  throw new TypeError(`${key} names a variable, as in ${key}="${key[0]}", but is ${describe(alias)}.`);
}
