import type { Code, CodeParent, CommonAttributes, Flags, Parent, Texts, Words } from "./global-attributes.js";

// prettier-ignore
interface Global extends CommonAttributes, Flags<"inert" | "itemscope">, Texts<
  | "accesskey" | "autocapitalize" | "autocorrect" | "contenteditable" | "draggable" | "enterkeyhint" | "exportparts"
  | "is" | "itemid" | "itemprop" | "itemref" | "itemtype" | "part" | "property" | "slot" | "spellcheck" | "title"
  | "translate" | "writingsuggestions"
> {
  dir?: Words<"ltr" | "rtl" | "auto">;
  hidden?: boolean | "" | "hidden" | "until-found" | null | undefined;
  inputmode?: Words<"none" | "text" | "decimal" | "numeric" | "tel" | "search" | "email" | "url">;
  popover?: Words<"auto" | "manual" | "hint">;
}

interface Container extends Global, Parent {}
interface Empty extends Global {
  children?: never;
}

export interface CustomElement extends Container {
  [name: string]: unknown;
}

type Link = Texts<"download" | "href" | "ping" | "referrerpolicy" | "rel" | "target">;
type Fetch = Texts<"crossorigin" | "fetchpriority" | "referrerpolicy">;
type Size = Texts<"width" | "height">;
type Loading = { loading?: Words<"lazy" | "eager"> };
type Control = Texts<"form" | "name"> & Flags<"disabled">;
type Submitter = Texts<
  `form${"action" | "enctype" | "method" | "target"}` | `popovertarget${"" | "action"}` | "value"
> &
  Flags<"formnovalidate">;
type TextControl = Texts<"autocomplete" | "dirname" | "maxlength" | "minlength" | "placeholder"> &
  Flags<"readonly" | "required">;
type Media = Texts<"controlslist" | "crossorigin" | "preload" | "src"> &
  Flags<"autoplay" | "controls" | "disableremoteplayback" | "loop" | "muted">;
type Cell = Texts<"align" | "colspan" | "headers" | "rowspan" | "valign"> & Size;

// prettier-ignore
type InputType =
  | "button" | "checkbox" | "color" | "date" | "datetime-local" | "email" | "file" | "hidden" | "image" | "month"
  | "number" | "password" | "radio" | "range" | "reset" | "search" | "submit" | "tel" | "text" | "time" | "url" | "week";

// prettier-ignore
type Plain =
  | "abbr" | "address" | "article" | "aside" | "b" | "bdi" | "bdo" | "body" | "caption" | "cite" | "code" | "datalist"
  | "dd" | "dfn" | "div" | "dl" | "dt" | "em" | "figcaption" | "figure" | "footer" | "h1" | "h2" | "h3" | "h4" | "h5"
  | "h6" | "head" | "header" | "hgroup" | "i" | "kbd" | "legend" | "main" | "mark" | "menu" | "nav" | "noscript" | "p"
  | "picture" | "pre" | "rp" | "rt" | "ruby" | "s" | "samp" | "search" | "section" | "selectedcontent" | "small"
  | "span" | "strong" | "sub" | "summary" | "sup" | "tbody" | "tfoot" | "thead" | "title" | "tr" | "u" | "ul" | "var";

export interface HtmlElements extends Record<Plain, Container> {
  a: Container & Link & Texts<"hreflang" | "type">;
  area: Empty & Link & Texts<"alt" | "coords" | "shape">;
  audio: Container & Media;
  base: Empty & Texts<"href" | "target">;
  blockquote: Container & Texts<"cite">;
  br: Empty;
  button: Container &
    Control &
    Submitter &
    Texts<"command" | "commandfor" | "interestfor"> & { type?: Words<"button" | "reset" | "submit"> };
  canvas: Container & Size;
  col: Empty & Texts<"span" | "width">;
  colgroup: Container & Texts<"span">;
  data: Container & Texts<"value">;
  del: Container & Texts<"cite" | "datetime">;
  details: Container & Texts<"name"> & Flags<"open">;
  dialog: Container & Texts<"closedby"> & Flags<"open">;
  embed: Empty & Size & Texts<"src" | "type">;
  fieldset: Container & Control;
  form: Container &
    Texts<"action" | "autocomplete" | "enctype" | "name" | "rel" | "target"> &
    Flags<"novalidate"> & { method?: Words<"get" | "post" | "dialog"> };
  hr: Empty;
  html: Container & Texts<"xmlns">;
  iframe: Container &
    Size &
    Loading &
    Texts<"allow" | "frameborder" | "name" | "referrerpolicy" | "sandbox" | "src"> &
    Flags<"allowfullscreen" | "credentialless"> & { srcdoc?: Code };
  img: Empty &
    Size &
    Fetch &
    Loading &
    Texts<"alt" | "decoding" | "sizes" | "src" | "srcset" | "usemap"> &
    Flags<"ismap">;
  input: Empty &
    Control &
    Submitter &
    TextControl &
    Size &
    Texts<"accept" | "alt" | "capture" | "colorspace" | "list" | "max" | "min" | "pattern" | "size" | "src" | "step"> &
    Flags<"alpha" | "checked" | "multiple" | "switch" | "webkitdirectory"> & { type?: Words<InputType> };
  ins: Container & Texts<"cite" | "datetime">;
  label: Container & Texts<"for">;
  li: Container & Texts<"value">;
  link: Empty &
    Fetch &
    Flags<"disabled"> &
    Texts<
      | "as"
      | "blocking"
      | "color"
      | "href"
      | "hreflang"
      | "imagesizes"
      | "imagesrcset"
      | "integrity"
      | "media"
      | "rel"
      | "sizes"
      | "type"
    >;
  map: Container & Texts<"name">;
  meta: Empty & Texts<"charset" | "content" | "media" | "name">;
  meter: Container & Texts<"high" | "low" | "max" | "min" | "optimum" | "value">;
  object: Container & Size & Texts<"data" | "form" | "name" | "type">;
  ol: Container & Texts<"start" | "type"> & Flags<"reversed">;
  optgroup: Container & Texts<"label"> & Flags<"disabled">;
  option: Container & Texts<"label" | "value"> & Flags<"disabled" | "selected">;
  output: Container & Texts<"for" | "form" | "name">;
  progress: Container & Texts<"max" | "value">;
  q: Container & Texts<"cite">;
  script: Global &
    CodeParent &
    Fetch &
    Texts<"blocking" | "integrity" | "src" | "type"> &
    Flags<"async" | "defer" | "nomodule">;
  select: Container & Control & Texts<"autocomplete" | "size"> & Flags<"multiple" | "required">;
  slot: Container & Texts<"name">;
  source: Empty & Size & Texts<"media" | "sizes" | "src" | "srcset" | "type">;
  style: Global & CodeParent & Texts<"blocking" | "media" | "type">;
  table: Container & Texts<"align" | "border" | "cellpadding" | "cellspacing" | "width">;
  td: Container & Cell;
  template: Container & Texts<"shadowrootmode"> & Flags<`shadowroot${"clonable" | "delegatesfocus" | "serializable"}`>;
  textarea: Container & Control & TextControl & Texts<"cols" | "rows" | "wrap">;
  th: Container & Cell & Texts<"abbr" | "scope">;
  time: Container & Texts<"datetime">;
  track: Empty & Texts<"kind" | "label" | "src" | "srclang"> & Flags<"default">;
  video: Container & Media & Size & Texts<"poster"> & Flags<"disablepictureinpicture" | "playsinline">;
  wbr: Empty;
}
