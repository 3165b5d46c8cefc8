import type { Region } from "./regions.js";

const COLORS: Record<string, string> = { component: "#d6336c", slot: "#1971c2" };
const LABEL_HEIGHT = 13;
/** Of a 10px monospace font, rounded up. */
const CHARACTER_WIDTH = 6.1;

/** An outline and a label for each region. Styles are set as properties, which no CSP forbids. */
export function drawBoxes(regions: Region[]): HTMLElement[] {
  const labels: DOMRect[] = [];
  return regions.map(({ kind, name, rect: { left, top, width, height } }) => {
    const box = document.createElement("div");
    box.style.cssText = `position:absolute;left:${left}px;top:${top}px;width:${width}px;height:${height}px;outline:1px dashed ${COLORS[kind]}`;

    const label = box.appendChild(document.createElement("span"));
    label.textContent = kind === "slot" ? `slot ${name}` : name;
    // Above the box where there is room, since a label may be as large as what it names.
    const y = top >= LABEL_HEIGHT ? top - LABEL_HEIGHT : top;
    const place = new DOMRect(left, y, Math.ceil(label.textContent.length * CHARACTER_WIDTH) + 6, LABEL_HEIGHT);
    // Nested regions often share a corner.
    for (let taken; (taken = labels.find((other) => overlap(other, place)));) place.x = taken.right + 1;
    labels.push(place);
    label.style.cssText =
      `position:fixed;left:${place.x}px;top:${place.y}px;width:${place.width}px;background:${COLORS[kind]};` +
      `color:#fff;font:10px/${LABEL_HEIGHT}px monospace;text-align:center;white-space:nowrap`;
    return box;
  });
}

function overlap(a: DOMRect, b: DOMRect): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}
