import { messageOf } from "../../../input/describe.js";
import { HEADER } from "../../../protocol/names.js";
import { coreOf } from "../../api/registry.js";
import type { Connection } from "../../assets/reload-routes.js";
import type { AssetResponse } from "../../assets/serve.js";
import { newScope, runInScope, type Visit } from "../../component/scope.js";
import type { RegistryCore } from "../../registry/registry-core.js";
import type { ResponseOptions } from "../../tracking/options.js";
import { Charset } from "./charset.js";
import { allowReloading, isErrorPage, isText, TextErrorPage } from "./error-page.js";
import { noteMount, serveMounted } from "./mount.js";
import { checkAdapterOptions, type AdapterOptions } from "./options.js";
import { readScriptPolicy } from "./policy.js";
import { Rewrite, type Head } from "./rewrite.js";

/** How to read one framework. `Context` is what it gives a handler. */
export interface Framework<Context extends unknown[]> extends Readers<Context> {
  /** Names the adapter in errors. */
  name: string;
}

interface Readers<Context extends unknown[]> {
  /** Gives `self.request`. */
  request: (...context: Context) => unknown;
  nonce: (...context: Context) => unknown;
}

export interface Incoming {
  method: string;
  /** The whole path, with its query. */
  url: string;
  /** The path that the adapter is mounted at. */
  base: string;
  header: (name: string) => string | undefined;
  connection?: Connection | undefined;
}

/** One request and its response, as every adapter handles them. */
export interface RequestAdapter {
  /** `undefined` at once for most requests, so that they wait for nothing. */
  asset(): Promise<AssetResponse | undefined> | undefined;
  /** Runs the app, so that what it renders knows the registry, the request and the nonce. */
  run<T>(app: () => T): T;
  /** What to do to a response's body, or `undefined` to leave it alone. */
  rewrite(head: Head): Rewrite | undefined;
  /** Logs an error that the framework can no longer be given. */
  report(error: unknown): void;
  warnOnce(message: string): void;
}

export const HTML_TYPE = "text/html; charset=utf-8";
const HTML = /^\s*text\/html\s*(?:;|$)/i;

export function createAdapter<Context extends unknown[]>(
  framework: Framework<Context>,
  options: AdapterOptions<Context>,
): (incoming: Incoming, ...context: Context) => RequestAdapter {
  checkAdapterOptions(framework.name, options);
  const { registry, skip, nonce, request, ...tracking } = options;
  const core = coreOf(registry);
  const readers: Readers<Context> = {
    request: request ?? framework.request,
    nonce: typeof nonce === "string" ? () => nonce : (nonce ?? framework.nonce),
  };

  return (incoming, ...context) => {
    noteMount(core, incoming.base);
    const visit = new LateVisit(readers, context);
    const scope = newScope(core, visit);
    return {
      asset: () => serveMounted(core, incoming, incoming.base),
      run: (app) => runInScope(scope, app),
      rewrite(head) {
        const hasFailed = core.reload !== undefined && isErrorPage(incoming, head);
        const isTextError = hasFailed && isText(head);
        if (!(isTextError || isUntrackedHtml(head)) || skip?.(...context)) return undefined;
        if (hasFailed) allowReloading(head);
        const charset = new Charset(head.get("content-type")!);
        if (!isReadable(core, head, charset)) return undefined;
        const { type, transport, headerBudget, include } = tracking;
        const { forbidsScripts, runtime } = limitsOfPolicy(core, head, visit.nonce, tracking.runtime);
        if (isTextError && forbidsScripts) return undefined;
        const options: ResponseOptions = {
          transport,
          headerBudget,
          include,
          forbidsScripts,
          runtime,
          // Code in a page has no way to escape what the page's encoding lacks.
          inline: tracking.inline && charset.isUtf8,
          nonce: visit.nonce,
          // Tracking reads the request's headers, which the app's own idea of a request may lack.
          request: { headers: { get: incoming.header } },
          type: typeof type === "function" ? (html) => type(html, visit.request) : type,
        };
        return new (isTextError ? TextErrorPage : Rewrite)(core, options, incoming, head, charset);
      },
      warnOnce: (message) => core.warnOnce(message),
      report: (error) => core.settings.logger.error?.(`${incoming.method} ${incoming.url} failed: ${messageOf(error)}`),
    };
  };
}

/** Both are read late, since middleware that runs after ours may provide them. */
class LateVisit<Context extends unknown[]> implements Visit {
  #made: { request: unknown } | undefined;

  constructor(
    private readonly readers: Readers<Context>,
    private readonly context: Context,
  ) {}

  get request(): unknown {
    return (this.#made ??= { request: this.readers.request(...this.context) }).request;
  }

  get nonce(): string | undefined {
    const value = this.readers.nonce(...this.context);
    return typeof value === "string" ? value : undefined;
  }
}

/** A page that is no business of ours, such as Express's own 404, must not get a tag that its policy would report. */
function limitsOfPolicy(core: RegistryCore, head: Head, nonce: string | undefined, runtime = true): ResponseOptions {
  const { forbidsScripts, blocksRuntime, hasNonce } = readScriptPolicy(head.get("content-security-policy"), nonce);
  if (runtime && blocksRuntime && hasNonce) {
    core.warnOnce(
      "A response's Content-Security-Policy asks for a nonce that the adapter does not have, so the runtime's tag was " +
        "not added. Give it with the nonce option.",
    );
  }
  return { forbidsScripts, runtime: runtime && !blocksRuntime };
}

function isUntrackedHtml(head: Head): boolean {
  const { status } = head;
  const hasPage = (status >= 400 && status <= 999) || (status >= 200 && status < 300 && (status < 204 || status > 206));
  return (
    hasPage &&
    HTML.test(head.get("content-type") ?? "") &&
    head.get(HEADER) === undefined &&
    // A download is a file, which may be anybody's and is not shown here.
    !/^\s*attachment/i.test(head.get("content-disposition") ?? "")
  );
}

function isReadable(core: RegistryCore, head: Head, charset: Charset): boolean {
  const isCompressed = !/^(?:identity)?$/i.test(head.get("content-encoding") ?? "");
  if (isCompressed) {
    core.warnOnce(
      "An HTML response was already compressed, so its components were not tracked. " +
        "Add the compression middleware before Tagalong's, or leave such responses out with the skip option.",
    );
  } else if (!charset.extendsAscii) {
    core.warnOnce(`A response of type "${head.get("content-type")}" was not tracked. Send it as UTF-8.`);
  }
  return !isCompressed && charset.extendsAscii;
}
