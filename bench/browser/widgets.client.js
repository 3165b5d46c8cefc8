// Finds the moment when all widgets are styled and running. It looks after each event that could bring that about,
// since looking once a frame would round every time up by as much as 17 ms.

const old = new WeakSet();
const widgets = () => [...document.querySelectorAll(".widget")].filter((widget) => !old.has(widget));
const isSeen = (widget) => widget.checkVisibility({ opacityProperty: true, visibilityProperty: true });
const isStyled = (widget) => getComputedStyle(widget).color === "rgb(0, 128, 0)";

let look = () => {};

/** What every contender's script does for each instance. */
window.start = (widget) => {
  widget.dataset.starts = Number(widget.dataset.starts ?? 0) + 1;
  queueMicrotask(look);
};
new MutationObserver(() => look()).observe(document, { subtree: true, childList: true });
document.addEventListener("load", () => look(), true);

window.watch = ({ count, starts, since = performance.now() }) =>
  new Promise((resolve, reject) => {
    let unstyledFrames = 0;
    let time;
    look = () => {
      const all = widgets();
      if (time || all.length !== count || all.some((widget) => Number(widget.dataset.starts ?? 0) < starts)) return;
      if (!all.every((widget) => isStyled(widget) && isSeen(widget))) return;
      time = performance.now() - since;
      // Long enough for a second start to show, and for htmx to settle before the next click.
      setTimeout(finish, 100);
    };
    function finish() {
      const all = widgets();
      for (const widget of all) old.add(widget);
      if (all.every((widget) => Number(widget.dataset.starts ?? 0) === starts)) resolve({ time, unstyledFrames });
      else reject(new Error("A widget started more than once."));
    }
    requestAnimationFrame(function sample() {
      look();
      if (time) return;
      if (widgets().some((widget) => isSeen(widget) && !isStyled(widget))) unstyledFrames++;
      requestAnimationFrame(sample);
    });
    setTimeout(() => reject(new Error(`The widgets of ${location.pathname} never became ready.`)), 30_000);
  });

if (location.hash) window.firstPage = window.watch({ count: Number(location.hash.slice(1)), starts: 1, since: 0 });
