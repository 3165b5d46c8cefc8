import { checkOptions } from "../../input/options.js";
import { TRACKING_OPTIONS, type TrackingOptions } from "../tracking/options.js";
import { checkRender, renderStreamed, renderTracked, type Render } from "../tracking/render.js";
import type { Tracked } from "../tracking/track.js";
import { aRegistry, coreOf, type Registry } from "./registry.js";

/**
 * The options of `trackDependencies`.
 *
 * @example
 * const options: TrackOptions = { type: "fragment", transport: "header" };
 */
export interface TrackOptions extends TrackingOptions {
  registry?: Registry;
}

export const TRACK_OPTIONS = { ...TRACKING_OPTIONS, registry: aRegistry };

/**
 * Renders, and adds what the finished HTML needs: a header, an inline manifest and, in a document, tags.
 * `render` returns a node or a string of HTML, or a promise of one.
 *
 * @example
 * const { html, headers } = await trackDependencies(() => Counter({ start: 3 }));
 * response.writeHead(200, { ...headers, "content-type": "text/html; charset=utf-8" }).end(html);
 */
export async function trackDependencies(render: Render, options: TrackOptions = {}): Promise<Tracked> {
  checkRender("trackDependencies()", render);
  checkOptions("trackDependencies()", options, TRACK_OPTIONS);
  return renderTracked(coreOf(options.registry), render, options);
}

/**
 * Renders to a stream of UTF-8, and sends what precedes an async component at once. What each component needs goes
 * ahead of its first root. There is no header, so `transport` and `headerBudget` have no effect.
 *
 * @example
 * new Response(streamDependencies(() => Page({ user })), { headers: { "content-type": "text/html; charset=utf-8" } });
 */
export function streamDependencies(render: Render, options: TrackOptions = {}): ReadableStream<Uint8Array> {
  checkRender("streamDependencies()", render);
  checkOptions("streamDependencies()", options, TRACK_OPTIONS);
  return renderStreamed(coreOf(options.registry), render, options);
}
