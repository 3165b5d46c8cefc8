import { aBoolean, aFunction, anything, aString, either, oneOf, type Rule } from "../../input/options.js";
import { describe } from "../../input/describe.js";
import type { AppRequest, OptionalRequest } from "../component/self.js";

export type HtmlType = "document" | "fragment";

export interface TrackingOptions {
  /**
   * A document gets real tags too. "auto", the default, sees one in a placeholder, or in a doctype, `<html>`, `<head>`
   * or `<body>` at the start.
   */
  type?: "auto" | HtmlType | ((html: string, request: OptionalRequest) => HtmlType);
  /** How a fragment's manifest travels. With "header", only what overflows the budget goes inline. "both" by default. */
  transport?: "both" | "inline" | "header";
  /** The header's bytes in all. 2048 by default, since nginx answers 502 past 4 KB of headers. */
  headerBudget?: number;
  /** "all" lists every registered component. "used" by default. */
  include?: "used" | "all";
  /** Puts components' own code into a document, in `<style>` and `<script>`. */
  inline?: boolean;
  /** False leaves a document that lacks the runtime's script tag without it. */
  runtime?: boolean;
  /** The response's CSP nonce, for the tags that are added. */
  nonce?: string;
  /** Becomes `self.request`. */
  request?: AppRequest;
}

/** With what an adapter reads from the response's own headers. */
export interface ResponseOptions extends TrackingOptions {
  /** Its Content-Security-Policy lets no script run. */
  forbidsScripts?: boolean;
}

export const TRACKING_OPTIONS: Record<keyof TrackingOptions, Rule> = {
  type: either(oneOf("auto", "document", "fragment"), aFunction),
  transport: oneOf("both", "inline", "header"),
  headerBudget: ["a number of bytes", (value) => typeof value === "number" && value >= 0],
  include: oneOf("used", "all"),
  inline: aBoolean,
  runtime: aBoolean,
  nonce: aString,
  request: anything,
};

/** Whether the options make this a document, or `undefined` if the HTML is to decide. */
export function isDeclaredDocument({ type = "auto", request }: TrackingOptions, html: string): boolean | undefined {
  if (type === "auto") return undefined;
  const answer: unknown = typeof type === "function" ? type(html, request) : type;
  if (answer === "document" || answer === "fragment") return answer === "document";
  throw new TypeError(`The type option returned ${describe(answer)}. Return "document" or "fragment".`);
}
