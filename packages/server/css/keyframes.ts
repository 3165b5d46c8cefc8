import { isFunctionNode, isWhiteSpaceOrCommentNode, type ComponentValue } from "@csstools/css-parser-algorithms";
import { isTokenIdent, isTokenString, type CSSToken } from "@csstools/css-tokenizer";
import { identOf, splitAtCommas, tokenOf, type Rule } from "./rules.js";

const KEYFRAMES = /^(?:-\w+-)?keyframes$/;
const ANIMATION = /^(?:-\w+-)?animation(-name)?$/;

/** In the `animation` shorthand, the first word from each of these is a setting, even if keyframes have that name. */
const SETTINGS = [
  /^(?:linear|ease|ease-in|ease-out|ease-in-out|step-start|step-end)$/,
  /^infinite$/,
  /^(?:normal|reverse|alternate|alternate-reverse)$/,
  /^(?:none|forwards|backwards|both)$/,
  /^(?:running|paused)$/,
];

export const isKeyframes = ({ at }: Rule): boolean => KEYFRAMES.test(at ?? "");

/** The names of the keyframes that nothing but `animation` and `animation-name` can refer to. */
export function privateKeyframes(rules: readonly Rule[]): Set<string> {
  const defined = new Set<string>();
  const shared = new Set<string>();
  for (const rule of allOf(rules)) {
    const tokens = rule.head.slice(1).flatMap((value) => value.tokens());
    const names = tokens.flatMap((token) => nameOf(token) ?? []);
    const isVariable = !rule.block && /^(?:--|initial-value$)/.test(identOf(rule.head[0]) ?? "");
    if (isVariable || globalName(rule)) for (const name of names) shared.add(name);
    else if (isKeyframes(rule)) defined.add(names[0]!);
  }
  return new Set([...defined].filter((name) => !shared.has(name)));
}

/** Adds `suffix` to each of `names`, where it is defined and where it is used. */
export function renameKeyframes(rules: readonly Rule[], names: ReadonlySet<string>, suffix: string): void {
  const rename = (value: ComponentValue): void => {
    if (isFunctionNode(value) && /^var$/i.test(value.getName())) value.value.forEach(rename);
    const token = tokenOf(value);
    if (!token || !names.has(nameOf(token)!)) return;
    token[1] = isTokenString(token) ? token[1].slice(0, -1) + suffix + token[1].at(-1)! : token[1] + suffix;
  };
  for (const rule of allOf(rules)) {
    const [first, ...rest] = rule.head;
    const global = globalName(rule);
    const property = rule.block ? null : ANIMATION.exec(identOf(first) ?? "");
    if (global) rule.head = [first!, rest.find(isWhiteSpaceOrCommentNode) ?? [], global].flat();
    else if (isKeyframes(rule) || property?.[1]) rest.forEach(rename);
    else if (property) splitAtCommas(rest).flatMap(withoutSettings).forEach(rename);
  }
}

function withoutSettings(animation: readonly ComponentValue[]): ComponentValue[] {
  const unset = new Set(SETTINGS);
  return animation.filter((value) => {
    const setting = SETTINGS.find((words) => words.test(identOf(value) ?? ""));
    return !(setting && unset.delete(setting));
  });
}

/** What stands in the brackets of `@keyframes :global(…)`. */
function globalName(rule: Rule): ComponentValue[] | undefined {
  const wrapper = isKeyframes(rule) ? rule.head.find(isFunctionNode) : undefined;
  return wrapper?.getName().toLowerCase() === "global" ? wrapper.value : undefined;
}

function nameOf(token: CSSToken): string | undefined {
  return isTokenIdent(token) || isTokenString(token) ? token[4].value : undefined;
}

function* allOf(rules: readonly Rule[]): Generator<Rule> {
  for (const rule of rules) {
    yield rule;
    yield* allOf(rule.block ?? []);
  }
}
