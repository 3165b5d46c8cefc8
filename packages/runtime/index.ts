import { start } from "./start.js";
import type { Runtime } from "./types.js";

export type { InstanceContext } from "./types.js";

declare global {
  var Components: Runtime;

  interface DocumentEventMap {
    /** An asset, a manifest or a component's script has failed. */
    "components:error": CustomEvent<{ error: unknown; url?: string; name?: string }>;
    /** A component has arrived in a version that is new to this page. */
    "components:outdated": CustomEvent<{ name: string; version: string }>;
  }
}

// A module that imports the runtime may also be run on a server.
if (typeof document !== "undefined") start();
