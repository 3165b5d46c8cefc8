import { DATA_ATTRIBUTE, IGNORE_ATTRIBUTE, TOKENS_ATTRIBUTE } from "../../protocol/names.js";
import { readToken, type Token } from "../../protocol/token.js";
import { components } from "../components/versions.js";
import { page, unshadowed } from "../page/dom.js";
import type { Instance } from "./instance.js";

export const ROOT = `[${TOKENS_ATTRIBUTE}]`;
const IGNORED = `[${IGNORE_ATTRIBUTE}]`;

/** One token on one root. On a first root, and with an id, it gets an instance. */
export interface Mark {
  readonly token: Token;
  readonly root: Root;
  /** The instance's JS variables. */
  readonly variables: unknown;
  /** What the root's attribute held for them, which the instance cannot have changed. */
  readonly json: string | null;
  /** "scripted" has all but its stylesheets. "over" has started, or never will. */
  state: "loading" | "scripted" | "ready" | "over";
  instance: Instance | undefined;
  /** The promise of the instance's start. */
  started: Promise<unknown> | undefined;
  /** Ends its wait for a function. */
  cancel: (() => void) | undefined;
}

/** Our record of an element that has tokens. */
export interface Root {
  element: HTMLElement;
  /** The attribute's value. */
  tokens: string;
  marks: Mark[];
  /** How many starts in a row led to it, each of which added the next one's root. */
  generation: number;
  /** The task in which an instance on it last started. */
  startedIn?: number | undefined;
  /** Whether a widget has replaced the element that the server sent. */
  isReplaced?: boolean;
  /** The instances that `callComponent` has started on it. */
  calledByHand?: Instance[];
  /** When to stop waiting for htmx. */
  deadline?: number;
  /** Whether Alpine has been told to pass over it. */
  isKeptFromAlpine?: boolean;
}

/** Where an element keeps its record. A WeakMap would take several times as long for thousands of roots. */
export const RECORD = Symbol();

declare global {
  interface Element {
    [RECORD]?: Root | undefined;
  }
}

/** Whether an element is in the page, and not in a part of it that we are to leave alone. */
export function isLive(element: Element): boolean {
  return page.documentElement.contains(element) && !unshadowed(element).closest(IGNORED);
}

/** Brings our record of an element in the page in line with its attributes, and gives the marks that are new. */
export function readMarks(element: HTMLElement): Mark[] {
  const tokens = unshadowed(element).getAttribute(TOKENS_ATTRIBUTE) ?? "";
  const json = unshadowed(element).getAttribute(DATA_ATTRIBUTE);
  const root = (element[RECORD] ??= { element, tokens, marks: [], generation: 0 });
  const before = root.marks;

  root.marks = readTokens(tokens).map(
    (token) =>
      before.find((old) => signature(old.token, old.json) === signature(token, json)) ?? {
        token,
        root,
        variables: variablesOf(token, json),
        json,
        state: "loading",
        instance: undefined,
        started: undefined,
        cancel: undefined,
      },
  );
  root.tokens = tokens;
  if (!before.length) return root.marks;
  for (const mark of before) if (!root.marks.includes(mark)) stop(mark);
  return root.marks.filter((mark) => !before.includes(mark));
}

export function stop(mark: Mark): void {
  mark.state = "over";
  mark.cancel?.();
  mark.instance?.stop();
}

/** The marks of one instance: that of its first root, and of the siblings that join it. Any other root ends the search. */
export function marksOfInstance(first: Mark): Mark[] {
  const { name, id } = first.token;
  const marks = [first];
  for (let next: Element | null = first.root.element; (next = unshadowed(next).nextElementSibling);) {
    const others = next[RECORD]?.marks;
    const joining = others?.find(({ token }) => token.joins && token.name === name && token.id === id);
    if (joining) marks.push(joining);
    else if (others?.length) break;
  }
  return marks;
}

/** A value with other words in it is another tool's, though the server may have added tokens of ours to it. */
function readTokens(value: string): Token[] {
  const tokens = value.trim().split(/\s+/).map(readToken);
  return (tokens.every(Boolean) ? tokens : tokens.filter((token) => components.has(token?.name))) as Token[];
}

function variablesOf({ id }: Token, json: string | null): unknown {
  return (JSON.parse(json!) as Record<string, unknown> | null)?.[id] ?? {};
}

/** A morph that changes this restarts the instance. */
function signature(token: Token, json: string | null): string {
  return JSON.stringify([token, variablesOf(token, json)]);
}
