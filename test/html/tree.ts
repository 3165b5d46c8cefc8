import { parse, parseFragment } from "parse5";

export interface Tree {
  name: string;
  attributes?: Record<string, string>;
  children?: Tree[];
  text?: string;
}

/** What a browser would make of HTML, by parse5. */
export const fragmentTree = (html): Tree[] => childrenOf(parseFragment(String(html)));
export const documentTree = (html): Tree[] => childrenOf(parse(String(html)));

function childrenOf(parent): Tree[] {
  return (parent.content ?? parent).childNodes.map((node) =>
    node.tagName
      ? {
          name: node.tagName,
          attributes: Object.fromEntries(node.attrs.map((a) => [a.name, a.value])),
          children: childrenOf(node),
        }
      : { name: node.nodeName, text: node.value ?? node.data ?? node.name },
  );
}

export const everyNode = (nodes: Tree[]): Tree[] => nodes.flatMap((node) => [node, ...everyNode(node.children ?? [])]);

/** The tree without the nodes and attributes picked, with texts that then meet joined. */
export function without(
  nodes: Tree[],
  isAdded: (node: Tree) => boolean,
  isMark = (name: string) => name === "",
): Tree[] {
  const kept: Tree[] = [];
  for (const node of nodes.filter((node) => !isAdded(node))) {
    if (node.name === "#text" && kept.at(-1)?.name === "#text") kept.at(-1)!.text += node.text!;
    else if (!node.children) kept.push({ ...node });
    else {
      const attributes = Object.fromEntries(Object.entries(node.attributes!).filter(([name]) => !isMark(name)));
      kept.push({ name: node.name, attributes, children: without(node.children, isAdded, isMark) });
    }
  }
  return kept;
}

/** Calls a template tag as JavaScript would, for text made at run time. */
export const callTag = (tag, strings: string[], ...values) =>
  tag(Object.assign([...strings], { raw: strings }), ...values);
