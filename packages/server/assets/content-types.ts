const named = (kind: string, endings: string[]): Record<string, string> =>
  Object.fromEntries(endings.map((ending) => [ending, `${kind}/${ending}`]));

const JAVASCRIPT = "text/javascript; charset=utf-8";
const JSON_TYPE = "application/json; charset=utf-8";

const BY_ENDING = new Map(
  Object.entries({
    js: JAVASCRIPT,
    mjs: JAVASCRIPT,
    cjs: JAVASCRIPT,
    json: JSON_TYPE,
    map: JSON_TYPE,
    css: "text/css; charset=utf-8",
    html: "text/html; charset=utf-8",
    txt: "text/plain; charset=utf-8",
    svg: "image/svg+xml",
    jpg: "image/jpeg",
    ico: "image/x-icon",
    cur: "image/x-icon",
    eot: "application/vnd.ms-fontobject",
    mp3: "audio/mpeg",
    ...named("image", ["png", "apng", "jpeg", "gif", "webp", "avif", "bmp", "jxl"]),
    ...named("font", ["woff", "woff2", "ttf", "otf"]),
    ...named("application", ["wasm", "xml", "pdf"]),
    ...named("audio", ["ogg", "wav"]),
    ...named("video", ["mp4", "webm"]),
  }),
);

export function contentTypeOf(path: string): string {
  return BY_ENDING.get(path.slice(path.lastIndexOf(".") + 1).toLowerCase()) ?? "application/octet-stream";
}

export function isCompressible(type: string): boolean {
  return /^text\/|json|xml|ttf|otf|wasm/.test(type);
}
