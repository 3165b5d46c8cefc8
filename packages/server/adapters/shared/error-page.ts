// Under live reload, the page for an error has to carry the script too. Otherwise it stays after the fault is mended.

import type { AssetRequest } from "../../assets/serve.js";
import { escapeHtml } from "../../html/escape.js";
import { after, type Eventually } from "../../store/eventually.js";
import { isNavigation, Rewrite, type Finish, type Head, type Pieces } from "./rewrite.js";

const POLICY = "content-security-policy";
const POLICY_OF_EXPRESS = "default-src 'none'";
const TEXT = /^(?:text\/plain|application\/json)(?:;\s*charset=utf-8)?$/i;

/** Whether a browser will show this as an error. Only after a GET can it reload without sending a form again. */
export function isErrorPage(request: AssetRequest, head: Head): boolean {
  return head.status >= 500 && request.method === "GET" && isNavigation(request);
}

/** Express's own error page forbids all scripts. */
export function allowReloading(head: Head): void {
  if (head.get(POLICY) === POLICY_OF_EXPRESS) head.set(POLICY, "default-src 'self'");
}

export function isText(head: Head): boolean {
  return TEXT.test(head.get("content-type") ?? "") && head.get("content-encoding") === undefined;
}

/** Makes a document of an error that is text or JSON, as Hono's and Fastify's are. */
export class TextErrorPage extends Rewrite {
  override whole(original: string | Uint8Array): Eventually<Finish<Buffer>> {
    const text = escapeHtml(Buffer.from(original).toString());
    const page = Buffer.from(`<!doctype html><title>Error ${this.head.status}</title><pre>${text}</pre>`);
    return after(super.whole(page), (finish) => () => {
      this.head.set("content-type", "text/html; charset=utf-8");
      return finish();
    });
  }

  override pieces(): Pieces {
    return (chunk) => Promise.resolve(chunk);
  }
}
