import { track, type Task } from "../activity.js";
import { keyOf, type Asset } from "../assets/asset.js";
import { COMPONENT, LIBRARY, VARIABLES } from "../assets/cascade.js";
import { download, isKnown } from "../assets/downloads.js";
import { insertScript, loadInOrder, preload } from "../assets/scripts.js";
import { loadStylesheet } from "../assets/stylesheets.js";
import type { Entry } from "../manifests/entry.js";
import { batches } from "./batch.js";
import { codes } from "./code.js";

/** How far an entry's assets have come, with those of the components that it requires. */
export interface Loading {
  /** Every stylesheet applies or has failed: its roots may be seen. */
  styled: Task;
  /** Its `js` may run. */
  scripted: Task;
  /** Its instances may start. */
  ready: Task;
}

export function startLoading(entry: Entry, required: Promise<Loading>[]): Loading {
  const after = (step: keyof Loading): Promise<unknown> =>
    Promise.all(required.map(async (loading) => (await loading)[step]));

  const blocking = entry.js.filter(({ own, attributes }) => !(own || "defer" in attributes || "async" in attributes));
  const deferred = entry.js.filter((asset) => !asset.own && !blocking.includes(asset));
  const stylesheets = entry.css.map((asset, index) => loadCss(entry, asset, index));
  [...blocking.slice(required.length ? 0 : 1), ...deferred].forEach(preload);

  const scripted = track(
    Promise.all([
      after("scripted").then(() => loadInOrder(blocking)),
      // Its own script only defines code, so it need not wait its turn.
      ...entry.js.filter((asset) => asset.own).map((asset) => loadOwnJs(entry, asset)),
    ]),
  );
  return {
    scripted,
    styled: track(Promise.allSettled([after("styled"), ...stylesheets])),
    ready: track(
      Promise.all([Promise.all([scripted, after("ready")]).then(() => loadInOrder(deferred)), ...stylesheets]),
    ),
  };
}

async function loadCss({ id, name, depth }: Entry, asset: Asset, index: number): Promise<unknown> {
  // Adding 1000 makes numbers sort as text.
  const rank = name ? `${asset.own ? COMPONENT : LIBRARY}${1000 + depth}${name} ${1000 + index}` : VARIABLES;
  if (!asset.own || isKnown(asset)) return loadStylesheet(asset, rank);
  // Even without a batch to wait for, this lets the page's own tags get their ranks first.
  await batches.get(id);
  return loadStylesheet(asset, rank, codes.get(id)?.css);
}

async function loadOwnJs({ id }: Entry, asset: Asset): Promise<unknown> {
  await batches.get(id);
  return download(keyOf(asset), asset.url, (url) => codes.has(id) || insertScript(url, asset.attributes));
}
