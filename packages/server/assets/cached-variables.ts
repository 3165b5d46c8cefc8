import { CACHED_CSS_ATTRIBUTE } from "../../protocol/names.js";
import { declarationsOf, type Properties } from "../component/variables.js";

/** A stored JS value is `<name>:<JSON>`. */
export function splitJsValue(value: string): { name: string; json: string } {
  const colon = value.indexOf(":");
  return { name: value.slice(0, colon), json: value.slice(colon + 1) };
}

export function variablesScript(hash: string, value: string): string {
  const { name, json } = splitJsValue(value);
  return `Components.registerComponentData("${name}", "${hash}", () => JSON.parse(${JSON.stringify(json)}));\n`;
}

export function variablesStylesheet(hash: string, value: string): string {
  return `[${CACHED_CSS_ATTRIBUTE}${hash}] { ${declarationsOf(JSON.parse(value) as Properties)} }\n`;
}
