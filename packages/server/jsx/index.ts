export { Fragment, jsx, jsx as jsxDEV, jsx as jsxs } from "./create.js";
export type { JSX } from "./types.js";
