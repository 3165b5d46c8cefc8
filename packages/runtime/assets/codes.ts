import type { Code } from "../../protocol/manifest.js";
import type { Asset } from "./resource.js";

/** What components' scripts and batches have defined, by `<name>.<version>`. */
export const codes: Record<string, Code> = {};

/** The text of a component's own asset, if a batch or its script has brought it. */
export function codeOf({ role, owner }: Asset): Code | undefined {
  if (role === "own") return codes[owner];
}
