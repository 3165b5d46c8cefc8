// The `highlight` option's script. It draws over the page, so it can disturb no layout.

interface Region {
  kind: string;
  name: string;
  range: Range;
}

const COLORS: Record<string, string> = { component: "#d6336c", slot: "#1971c2" };

/** What stands between each pair of the server's comments. */
function findRegions(): Region[] {
  const regions: Region[] = [];
  const open: Region[] = [];
  const comments = document.createNodeIterator(document, NodeFilter.SHOW_COMMENT);
  for (let comment; (comment = comments.nextNode());) {
    const [word, kind = "", name = ""] = comment.nodeValue!.split(" ");
    if (word === "/highlight") open.pop()?.range.setEndBefore(comment);
    if (word !== "highlight") continue;
    const region = { kind, name: decodeURIComponent(name), range: new Range() };
    region.range.setStartAfter(comment);
    regions.push(region);
    open.push(region);
  }
  return regions;
}

function drawBox({ kind, name }: Region, { left, top, width, height }: DOMRect): HTMLElement {
  const box = document.createElement("div");
  const label = box.appendChild(document.createElement("span"));
  const color = COLORS[kind];
  box.style.cssText = `position:absolute;left:${left}px;top:${top}px;width:${width}px;height:${height}px;outline:1px dashed ${color}`;
  label.style.cssText = `position:absolute;${kind === "slot" ? "right" : "left"}:0;padding:0 3px;background:${color};color:#fff;font:10px/13px monospace;white-space:nowrap`;
  label.textContent = kind === "slot" ? `slot ${name}` : name;
  return box;
}

const layer = document.createElement("tagalong-highlight");
const boxes = layer.attachShadow({ mode: "open" });
layer.style.cssText = "position:fixed;inset:0;z-index:2147483647;overflow:hidden;pointer-events:none";
layer.ariaHidden = "true";
let drawn = "";

/** Anything may move a region, so every frame looks. */
function draw(): void {
  const regions = findRegions().map((region) => ({ region, rect: region.range.getBoundingClientRect() }));
  const state = JSON.stringify(regions);
  if (state !== drawn)
    boxes.replaceChildren(...regions.flatMap(({ region, rect }) => (rect.width ? [drawBox(region, rect)] : [])));
  drawn = state;
  if (!layer.isConnected) document.documentElement.append(layer);
  requestAnimationFrame(draw);
}

draw();
