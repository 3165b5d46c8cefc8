import type { Content, HtmlNode } from "../html/node.js";

type Nothing = null | undefined | false;
export type Text = string | number | bigint | boolean | null | undefined | HtmlNode | URL | readonly Text[];
/** Where a string would be read as code: `raw()`, `json()` or a number. */
export type Code = HtmlNode | number | Nothing;
/** Suggests some words, and takes any. */
export type Words<Known extends string> = Known | (string & {}) | boolean | null | undefined;

type Classes = Text | Readonly<Record<string, unknown>> | readonly Classes[];
type Styles = string | HtmlNode | Nothing | Readonly<Record<string, string | number | Nothing>> | readonly Styles[];

export type Texts<Name extends string> = { [Each in Name]?: Text };
/** Attributes whose presence is their meaning, so that `"false"` would be true. */
export type Flags<Name extends string> = { [Each in Name]?: boolean | "" | Each | null | undefined };

// prettier-ignore
type DomEvent =
  | "abort" | "afterprint" | "animationcancel" | "animationend" | "animationiteration" | "animationstart" | "auxclick"
  | "beforeinput" | "beforematch" | "beforeprint" | "beforetoggle" | "beforeunload" | "blur" | "cancel" | "canplay"
  | "canplaythrough" | "change" | "click" | "close" | "command" | "contextmenu" | "copy" | "cuechange" | "cut"
  | "dblclick" | "drag" | "dragend" | "dragenter" | "dragleave" | "dragover" | "dragstart" | "drop" | "durationchange"
  | "emptied" | "ended" | "error" | "focus" | "focusin" | "focusout" | "formdata" | "fullscreenchange"
  | "gotpointercapture" | "hashchange" | "input" | "invalid" | "keydown" | "keypress" | "keyup" | "load" | "loadeddata"
  | "loadedmetadata" | "loadstart" | "lostpointercapture" | "message" | "mousedown" | "mouseenter" | "mouseleave"
  | "mousemove" | "mouseout" | "mouseover" | "mouseup" | "offline" | "online" | "pagehide" | "pageshow" | "paste"
  | "pause" | "play" | "playing" | "pointercancel" | "pointerdown" | "pointerenter" | "pointerleave" | "pointermove"
  | "pointerout" | "pointerover" | "pointerup" | "popstate" | "progress" | "ratechange" | "reset" | "resize" | "scroll"
  | "scrollend" | "search" | "seeked" | "seeking" | "select" | "selectionchange" | "selectstart" | "slotchange"
  | "stalled" | "storage" | "submit" | "suspend" | "timeupdate" | "toggle" | "touchcancel" | "touchend" | "touchmove"
  | "touchstart" | "transitioncancel" | "transitionend" | "transitionrun" | "transitionstart" | "unload"
  | "volumechange" | "waiting" | "wheel";

// prettier-ignore
type HtmxEvent =
  | `after-${"on-load" | "process-node" | "request" | "settle" | "swap"}`
  | `before-${"cleanup-element" | "history-save" | "on-load" | "process-node" | "request" | "send" | "swap" | "transition"}`
  | `oob-${"after" | "before"}-swap` | `${"response" | "send" | "swap" | "target"}-error`
  | "abort" | "config-request" | "confirm" | "load" | "prompt" | "timeout" | "trigger";

/** The compiler checks a name with a dash only if it is listed, so a pattern would not do for these. */
type HtmxCode =
  "hx-on" | "hx-vars" | "hx-live" | `hx-on${":" | "-"}${DomEvent | `htmx-${HtmxEvent}` | `-${HtmxEvent}`}`;

type Handlers = { [Name in `on${DomEvent}` | HtmxCode | `data-${HtmxCode}`]?: Code };

/** What every element takes, in HTML, SVG and MathML. */
export interface CommonAttributes
  extends Handlers, Texts<"id" | "lang" | "nonce" | "role" | "tabindex" | "_">, Flags<"autofocus"> {
  [name: `${string}:${string}`]: unknown;
  key?: unknown;
  class?: Classes;
  style?: Styles;
}

export interface Parent {
  children?: Content;
}

export interface CodeParent {
  children?: HtmlNode | number | readonly (HtmlNode | number)[];
}
