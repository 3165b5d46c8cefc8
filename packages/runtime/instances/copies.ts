// Widgets copy their element's attributes, and our tokens with them: an icon library to the SVG that replaces it, and
// a video player to its wrapper. A copy that an instance's own start has made is not a new instance.

import { unshadowed } from "../page/dom.js";
import { leaving } from "./leaving.js";
import { RECORD, stop, type Root } from "./roots.js";
import { taskBegan } from "./task.js";

/** Roots that have just arrived, by their tokens. */
type Candidates = Map<string, Root[]>;

/** For the roots that arrived while the function of an instance on `author` was being called. */
export function claimCopies(author: Root, arrived: Root[]): void {
  for (const root of arrived) root.generation = author.generation + 1;
  claim(new Set([author]), byTokens(arrived));
}

/** For roots that arrived as others left or moved. That may be the work of a start that had been awaiting something. */
export function claimLateCopies(disturbed: Root[], arrived: Root[]): void {
  const authors = new Set(disturbed.filter((root) => pendingStart(root) !== undefined));
  if (!authors.size) return;
  const candidates = byTokens(arrived);
  for (const author of authors) {
    const copies = candidates.get(author.tokens) ?? [];
    // A swap brings the same kind of element, in a task of its own, and does not coincide with the end of the start.
    const isSure = author.startedIn === taskBegan || copies.some((copy) => kindOf(copy) !== kindOf(author));
    if (copies.length && isSure) return claim(authors, candidates);
    if (copies.length) void pendingStart(author)!.then(() => leaving.has(author) && claim(authors, candidates));
  }
}

function claim(authors: Set<Root>, candidates: Candidates): void {
  for (const root of leaving) {
    const copy = candidates.get(root.tokens)?.pop();
    // An icon library replaces every icon each time, so those would start each other for ever.
    if (copy && (authors.has(root) || root.isReplaced)) move(root, copy);
  }
  for (const { tokens } of authors)
    for (const copy of candidates.get(tokens)?.splice(0) ?? []) copy.marks.forEach(stop);
}

function pendingStart({ marks }: Root): Promise<unknown> | undefined {
  return marks.find(({ instance }) => instance?.state === "starting")?.started;
}

/** The instances of `root` live on in its copy, and stop when that leaves. */
function move(root: Root, copy: Root): void {
  copy.marks.forEach(stop);
  leaving.delete(root);
  root.element[RECORD] = undefined;
  root.element = copy.element;
  root.element[RECORD] = root;
  root.isReplaced = true;
}

/** Each list has its last root first. */
function byTokens(roots: Root[]): Candidates {
  const candidates: Candidates = new Map();
  for (const root of [...roots].reverse()) {
    if (!candidates.get(root.tokens)?.push(root)) candidates.set(root.tokens, [root]);
  }
  return candidates;
}

function kindOf({ element }: Root): string {
  return unshadowed(element).localName;
}
