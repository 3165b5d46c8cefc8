import { CODE_QUEUE } from "../../protocol/names.js";

/** One version of a component's own code. A shared store holds this as JSON. */
export interface OwnCode {
  name: string;
  version: string;
  css?: string;
  /** The source of a function. */
  js?: string;
  /** Whether it can share a file with others without harm. */
  batchable: boolean;
}

/** How code is named in URLs and in the store. */
export function codeId({ name, version }: OwnCode): string {
  return `${name}.${version}`;
}

/** A component's script, or with `withCss` its part of a batch. */
export function definingScript({ name, version, js, css }: OwnCode, withCss: boolean): string {
  const fields = [`name: "${name}"`, `version: "${version}"`];
  if (withCss && css) fields.push(`css: ${JSON.stringify(css)}`);
  if (js) fields.push(`js: ${js}`);
  return `(self.${CODE_QUEUE} ||= []).push({ ${fields.join(", ")} });\n`;
}
