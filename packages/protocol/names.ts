// The wire format's names. They live on in cached HTML, CDNs and open tabs, so none may change.

export const HEADER = "Component-Dependencies";

/** On a root: its tokens. */
export const TOKENS_ATTRIBUTE = "data-comp";
/** On a first root: inline JS variables, as JSON by instance id. */
export const DATA_ATTRIBUTE = "data-comp-data";
/** On a root: inline CSS variables as JSON, where a CSP forbids `style`. */
export const STYLE_ATTRIBUTE = "data-comp-style";
/** On a root, followed by a hash: cached CSS variables. */
export const CACHED_CSS_ATTRIBUTE = "data-comp-css-";
/** On a root: the innermost scoped component that has it. */
export const SCOPE_ATTRIBUTE = "data-comp-scope";
/** On a root: the other scoped components that share it. */
export const OUTER_ATTRIBUTE = "data-comp-outer";
/** On a top-level element of a scoped component's fill: the scoped component that wrote it, if any. */
export const FILL_ATTRIBUTE = "data-comp-fill";
/** On an element, followed by an id: a root for `callComponent`. */
export const ID_ATTRIBUTE = "data-comp-id-";
/** On a JSON script: it holds a manifest. */
export const MANIFEST_ATTRIBUTE = "data-comp-manifest";
/** On a tag that the server added. Where the tag holds code, the value is the URL that it stands for. */
export const ASSET_ATTRIBUTE = "data-comp-asset";
/** On an element: nothing inside it starts. */
export const IGNORE_ATTRIBUTE = "data-comp-ignore";

/** The text of the comments that mark where a document's tags go. */
export const CSS_PLACEHOLDER = "components:css";
export const JS_PLACEHOLDER = "components:js";

/** The global that a component's script pushes its `Code` to. */
export const CODE_QUEUE = "$tagalong";
