import type { Namespace } from "./element-stack.js";

/** Offsets count from the start of all that the scanner was given. */
export interface Range {
  start: number;
  end: number;
}

export interface Attribute extends Range {
  /** In lower case. */
  name: string;
  nameEnd: number;
  /** With its entities decoded. */
  value: string;
}

export interface StartTag extends Range {
  /** In lower case. */
  name: string;
  nameEnd: number;
  attributes: Attribute[];
  /** Whether it ends in `/>`, which means nothing on an HTML element. */
  closesItself: boolean;
  namespace: Namespace;
  /** How many elements are open around it. */
  depth: number;
  /** Whether a browser puts its element at the top level. */
  isRoot: boolean;
}

export function attributeOf(tag: StartTag, name: string): string | undefined {
  return tag.attributes.find((attribute) => attribute.name === name)?.value;
}
