import { CACHED_CSS_ATTRIBUTE } from "../../protocol/names.js";
import { strangers } from "../components/by-name.js";
import { runJs } from "../components/functions.js";
import { listed } from "../components/inline.js";
import { takeAwaitedSince } from "../components/load.js";
import { preloadFor } from "../components/preload.js";
import { Progress } from "../components/progress.js";
import { components } from "../components/versions.js";
import { readEntries, type Entry } from "../manifests/entry.js";
import { unshadowed } from "../page/dom.js";
import { prefix, timeout } from "../page/settings.js";
import { both, until, type State } from "../page/wait.js";
import { handOver } from "./alpine.js";
import { Sleepers } from "./lazy.js";
import type { Mark } from "./roots.js";
import { queueStart } from "./starter.js";

/** "first page" has tags that style its roots. "woken" is the moment of roots that start lazily. */
type Occasion = "first page" | "swap" | "woken";

const sleepers = new Sleepers((marks) => arrive(marks, "woken"));

/** Has new marks wait for their assets. Those that need the same ones wait together. */
export function arrive(marks: Mark[], occasion: Occasion): void {
  const arrivals = new Map<string, Arrival>();
  for (const mark of marks) {
    const { name, hash } = mark.token;
    const cachedCss = unshadowed(mark.root.element)
      .getAttributeNames()
      .filter((attribute) => attribute.startsWith(CACHED_CSS_ATTRIBUTE));
    const key = `${name} ${hash} ${cachedCss.join()}`;
    if (!arrivals.has(key)) arrivals.set(key, new Arrival(name, hash, cachedCss, occasion));
    arrivals.get(key)!.marks.push(mark);
  }
}

/** Marks that came together and need the same assets, from their arrival until they are ready to start. */
class Arrival {
  readonly marks: Mark[] = [];
  readonly #name: string;
  /** Lists their cached variables, and requires their component. */
  readonly #entry: Entry;
  readonly #isWoken: boolean;
  /** Whether they are shown at once, provided that a manifest has listed their component. */
  readonly #isShown: boolean;
  #cloaks: (Animation | undefined)[] | undefined;

  constructor(name: string, hash: string, cachedCss: string[], occasion: Occasion) {
    const css = cachedCss.map(
      (attribute) => `cache/${attribute.slice(CACHED_CSS_ATTRIBUTE.length).replace(/\W/g, "")}.css`,
    );
    const awaitedSince = takeAwaitedSince(name);
    this.#name = name;
    this.#entry = readEntries([{ requires: [name], css, js: hash ? [`cache/${hash}.js`] : [] }], prefix)[0]!;
    this.#isWoken = occasion === "woken";
    this.#isShown = occasion !== "swap" || !!awaitedSince;
    void until((wait) => this.#check(new Progress(wait)), awaitedSince);
  }

  #check(progress: Progress): State {
    const name = this.#name;
    const component = components.get(name);
    const isStranger = !component && strangers.has(name);
    const marks = this.marks.filter(({ state }) => state !== "over");
    const styles = marks.length ? progress.styles(this.#entry) : "done";
    if (styles !== "loading" || isStranger || (this.#isShown && (component ?? listed.has(name)))) this.#show();
    else this.#hide();
    if (!marks.length) return "done";
    preloadFor(name);

    if (component?.start && !this.#isWoken) {
      if (styles !== "loading") sleepers.add(marks, component.start);
      return styles;
    }
    const scripts = progress.scripts(this.#entry);
    const state = both(styles, scripts);
    if (component && progress.code(component) === "done" && marks.some(({ token }) => !token.joins)) runJs(name);

    if (scripts !== "loading" || isStranger) for (const mark of marks) advance(mark, state);
    return state;
  }

  /** An animation changes no attribute, so a history snapshot cannot keep it. Opacity lets a root take the focus. */
  #hide(): void {
    this.#cloaks ??= this.marks.map(({ root }) => unshadowed(root.element).animate?.({ opacity: [0, 0] }, timeout));
  }

  #show(): void {
    for (const cloak of this.#cloaks ?? []) cloak?.cancel();
    this.#cloaks = [];
  }
}

/** For a mark whose scripts have run or failed. `state` is that of all its assets. */
function advance(mark: Mark, state: State): void {
  // The component's `js` may have changed it.
  if (mark.state === "over") return;
  if (state === "loading") mark.state = "scripted";
  else if (state === "done" && mark.token.id && !mark.token.joins) queueStart(mark);
  else mark.state = "over";
  handOver(mark.root);
}
