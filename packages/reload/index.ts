// The script of the `reload` option. It stands alone, so that the runtime is the same in development and production.
import { askForChanges } from "./changes.js";
import { showErrors } from "./overlay.js";
import { replaceStylesheet } from "./stylesheets.js";

declare const self: { $tagalongReload?: true };

const RELOADED_FROM = "tagalong:reloaded-from";

async function follow({ src, nonce = "", dataset }: HTMLScriptElement): Promise<void> {
  const sentAt = dataset.since!;
  let since = sentAt;
  // A page that stands in for a failed one has nothing else to show, and asks at once why.
  let mustReload = "failed" in dataset;
  let isFailing = false;
  // A reload that brought the same page again, from somebody's cache, would otherwise repeat for ever.
  let isStuck = recall() === sentAt;

  for (let isFirst = true; ; isFirst = false) {
    const changes = await askForChanges(src, since, isFirst ? undefined : isFailing ? "short" : "long");
    const replaced = await Promise.all(changes.stylesheets.map((change) => replaceStylesheet(change, nonce)));
    mustReload ||= !isStuck && (changes.mustReload || replaced.includes(false));
    isStuck = false;
    isFailing = changes.errors.length > 0;
    since = changes.now;
    showErrors(changes.errors);
    if (mustReload && !isFailing) break;
  }
  remember(sentAt);
  location.reload();
}

// Storage may be forbidden, as in a sandboxed frame.
function recall(): string | null | undefined {
  try {
    return sessionStorage.getItem(RELOADED_FROM);
  } catch {
    return undefined;
  }
}

function remember(moment: string): void {
  try {
    sessionStorage.setItem(RELOADED_FROM, moment);
  } catch {
    // Then only the guard against a loop is lost.
  }
}

// A document that is swapped in brings the tag again.
if (!self.$tagalongReload) void follow(document.currentScript as HTMLScriptElement);
self.$tagalongReload = true;
