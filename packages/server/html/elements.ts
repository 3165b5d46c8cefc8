// What the HTML standard's parser knows of elements by their names, which are in lower case here.

const names = (list: string): ReadonlySet<string> => new Set(list.split(" "));

export const VOID = names(
  "area base basefont bgsound br col embed frame hr img input keygen link meta param source track wbr",
);
/** Markup in these is only text. */
export const TEXT_ONLY = names("title textarea xmp iframe noembed noframes plaintext");
/** A newline that comes straight after the start tag is not part of their text. */
export const DROPS_NEWLINE = names("pre textarea listing");

export const DOCUMENT = names("html head body");
export const IN_HEAD = names("html head base link meta title style script noscript template");

const BLOCKS =
  "address article aside blockquote center dd details dir div dl dt fieldset figcaption figure footer form " +
  "h1 h2 h3 h4 h5 h6 header hgroup li listing main menu nav ol p plaintext pre search section summary table ul xmp";
const SCOPES = "applet caption marquee noscript object select table td template th";

export const HEADINGS = names("h1 h2 h3 h4 h5 h6");
export const CLOSES_P = names(`${BLOCKS} dialog hr`);
/** A tag within one of these cannot close what is around it. */
export const BOUNDS_SCOPE = names(SCOPES);
/** The end tag of an inline element does not close these. */
export const SPECIAL = names(`${BLOCKS} ${SCOPES} body button colgroup head html tbody tfoot thead tr`);
export const FORMATTING = names("a b big code em font i nobr s small strike strong tt u");
export const RUBY_PARTS = names("rb rp rt rtc");
export const ENDS_BY_ITSELF = names("dd dt li optgroup option p rb rp rt rtc");

/** The parts of a table, each with the parts that it may stand in. */
export const TABLE_PARTS: ReadonlyMap<string, ReadonlySet<string>> = new Map([
  ...["caption", "colgroup", "tbody", "tfoot", "thead"].map((name) => [name, names("table")] as const),
  ...["td", "th"].map((name) => [name, names("table tbody tfoot thead tr")] as const),
  ["tr", names("table tbody tfoot thead")],
  ["col", names("table colgroup")],
]);
/** Other content that is written straight in these is moved out, to ahead of the table. */
export const TABLE_FRAME = names("table tbody tfoot thead tr");

/** HTML elements that end any SVG or MathML around them. */
export const LEAVES_FOREIGN = names(
  "b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4 h5 h6 head hr i img li listing menu meta " +
    "nobr ol p pre ruby s small span strike strong sub sup table tt u ul var",
);
export const HOLDS_HTML = { svg: names("foreignobject desc title"), math: names("mi mn mo ms mtext") };

/** Names that HTML does not have. */
export const ONLY_IN = {
  svg: names(
    "animate animatemotion animatetransform circle clippath defs desc ellipse feblend fecolormatrix " +
      "fecomponenttransfer fecomposite feconvolvematrix fediffuselighting fedisplacementmap fedistantlight " +
      "fedropshadow feflood fefunca fefuncb fefuncg fefuncr fegaussianblur feimage femerge femergenode femorphology " +
      "feoffset fepointlight fespecularlighting fespotlight fetile feturbulence filter foreignobject g image line " +
      "lineargradient marker mask metadata mpath path pattern polygon polyline radialgradient rect set stop switch " +
      "symbol text textpath tspan use view",
  ),
  math: names(
    "annotation annotation-xml maction merror mfrac mi mmultiscripts mn mo mover mpadded mphantom mprescripts mroot " +
      "mrow ms mspace msqrt mstyle msub msubsup msup mtable mtd mtext mtr munder munderover semantics",
  ),
};
