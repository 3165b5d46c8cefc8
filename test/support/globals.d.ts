import type {} from "tagalong/runtime";

declare global {
  /** In every test page: notes a value for `page.records()`. */
  function record(value: unknown): void;
  /** In every test page: what the probe has seen since the page loaded. */
  var probe: Record<"records" | "errors" | "reports" | "violations" | "unstyled", any[]>;
  var htmx: any, Turbo: any, up: any, Alpine: any, Idiomorph: any, jQuery: any, axios: any;
}

declare module "vitest" {
  interface ProvidedContext {
    browser: "chromium" | "firefox" | "webkit";
    /** Where the browsers that the project launched take commands, one for each worker. */
    endpoints: string[];
  }
}
