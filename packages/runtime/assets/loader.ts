import type { Code } from "../../protocol/manifest.js";
import { guard } from "../report.js";
import type { Asset } from "./asset.js";
import { arrange } from "./cascade.js";
import { DONE, download, isUnderWay, type State } from "./downloads.js";
import { createTag, outcome, policy } from "./tags.js";

/** What components' scripts and batches have defined, by `<name>.<version>`. */
export const codes: Record<string, Code> = {};

/** Says how far an asset has come, and sets it going if need be. */
export function need({ kind, resource, attrs, owner }: Asset): State {
  const put = (tag: HTMLElement): HTMLElement => {
    resource.tag?.remove();
    resource.tag = tag;
    arrange();
    return tag;
  };
  return download(resource, async (url) => {
    const code = codes[owner as string];
    if (kind === "js") {
      if (!code) await insertScript(url, attrs);
      // A style has no sheet if a CSP has blocked it.
    } else if (!code?.css || !(put(createTag("style", {}, { textContent: code.css })) as HTMLStyleElement).sheet) {
      // WebKit draws no new element while a stylesheet that would apply is on its way. But Firefox would load those
      // that do not apply one by one.
      const media = attrs.media ?? "";
      const properties = {
        rel: "stylesheet",
        href: url,
        media: navigator.vendor.includes("Apple") ? "not all" : media,
      };
      const link = put(createTag("link", attrs, properties)) as HTMLLinkElement;
      await outcome(link);
      link.media = media;
      // That makes WebKit load it again, which takes time if it was not cacheable.
      if (!link.sheet) await outcome(link);
    }
    resource.loaded = true;
  });
}

/** Scripts download together and run one by one: this one runs once what comes `before` it is done. */
export function needAfter(before: State, script: Asset): State {
  if (before === DONE) return need(script);
  const { resource, attrs } = script;
  if (!isUnderWay(resource) && !resource.failures) {
    const rel = attrs.type === "module" ? "modulepreload" : "preload";
    const properties = { rel, as: "script", type: "", id: "", href: resource.url };
    resource.preload ??= guard({ url: resource.url }, () =>
      document.head.appendChild(createTag("link", attrs, properties)),
    );
  }
  return before;
}

export function insertScript(url: string, attrs: Asset["attrs"]): Promise<void> {
  return outcome(document.head.appendChild(createTag("script", attrs, { src: policy.createScriptURL(url) })));
}
