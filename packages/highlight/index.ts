// The `highlight` option's script. It draws over the page, so it can disturb no layout.
import { drawBoxes } from "./boxes.js";
import { findRegions } from "./regions.js";

const layer = document.createElement("tagalong-highlight");
const boxes = layer.attachShadow({ mode: "open" });
layer.style.cssText = "all:initial;position:fixed;inset:0;overflow:hidden;pointer-events:none";
layer.ariaHidden = "true";
layer.popover = "manual";
let drawn = "";

/** Anything may move a region, so every frame looks. */
function draw(): void {
  requestAnimationFrame(draw);
  if (!layer.isConnected) document.documentElement.append(layer);
  const regions = findRegions().filter(({ rect }) => rect.width && rect.bottom > 0 && rect.top < innerHeight);
  const state = JSON.stringify(regions);
  if (state === drawn) return;
  drawn = state;
  boxes.replaceChildren(...drawBoxes(regions));
  // Only the popover that was shown last stands above a modal dialog.
  layer.togglePopover(false);
  layer.togglePopover(true);
}

// Chromium drops comments here unless it is given options, and htmx 2 gives none.
const parser = Document as { parseHTMLUnsafe?: (html: string, options?: object) => Document };
const parse = parser.parseHTMLUnsafe?.bind(Document);
if (parse) parser.parseHTMLUnsafe = (html, options = {}) => parse(html, options);

draw();
