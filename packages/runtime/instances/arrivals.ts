import { CACHED_CSS_ATTRIBUTE } from "../../protocol/names.js";
import { parsing, type Task } from "../activity.js";
import { keyOf, type Asset, type AssetType } from "../assets/asset.js";
import { VARIABLES } from "../assets/cascade.js";
import { loadScript } from "../assets/scripts.js";
import { loadStylesheet } from "../assets/stylesheets.js";
import { components, load, loadByName } from "../components/components.js";
import { prefix, timeout } from "../settings.js";
import { values } from "./registrations.js";
import type { Mark } from "./roots.js";

const CACHED_CSS = RegExp(`^${CACHED_CSS_ATTRIBUTE}([a-z\\d]+)$`);

/** Roots wait here for the manifests that come after them: in the same insertion, or further down the first page. */
const arrivals: [root: Element, marks: Mark[], parsed: boolean][] = [];

export function queueArrival(root: Element, marks: Mark[]): void {
  arrivals.push([root, marks, parsing]);
  // A streamed document has a component's manifest ahead of its roots, and not every browser waits for a link there.
  if (parsing) {
    cloak(
      root,
      marks.map(({ name }) => components.get(name)?.loading!.styled),
    );
  }
}

/** Loads whatever the new roots still lack. */
export function receiveArrivals(): void {
  for (const [root, marks, parsed] of arrivals.splice(0)) {
    const styles: Task[] = [];
    const cachedCss: string[] = [];
    for (const attribute of root.getAttributeNames()) {
      const hash = CACHED_CSS.exec(attribute)?.[1];
      if (!hash) continue;
      const asset = cached("css", hash);
      cachedCss.push(keyOf(asset));
      styles.push(loadStylesheet(asset, VARIABLES));
    }
    for (const mark of marks) {
      const { name, hash } = mark;
      const component = components.get(name);
      if (!component) styles.push(loadByName(name).then(({ styled }) => styled));
      // The first page's own tags have styled it.
      else if (!parsed) styles.push(load(component).styled);
      if (hash && !mark.joins && !values.has(`${name}:${hash}`)) void loadScript(cached("js", hash));
      mark.cachedCss = cachedCss;
    }
    cloak(root, styles);
  }
}

function cached(type: AssetType, hash: string): Asset {
  return { type, url: `${prefix}cache/${hash}.${type}`, attributes: {} };
}

/**
 * Hides a root until its styles are there, or the time-out. An animation changes no attribute, so a history snapshot
 * cannot keep it, and opacity leaves the root able to take the focus.
 */
function cloak(root: Element, styles: (Task | undefined)[]): void {
  if (styles.every((task) => !task || task.done)) return;
  const animation = root.animate?.({ opacity: [0, 0] }, timeout);
  void Promise.allSettled(styles as Task[]).then(() => animation?.cancel());
}
