import { page, unshadowed } from "../page/dom.js";
import { whenIdle } from "../page/idle.js";
import { marksOfInstance, type Mark } from "./roots.js";

/** Scripts take a while, so they are asked for before a root is in view. */
const MARGIN = "200px";

type Wake = (marks: Mark[]) => void;

/** Holds back instances until their moment has come, and hands over those whose moments coincide together. */
export class Sleepers {
  readonly #wake: Wake;
  readonly #asleep = new WeakSet<Mark>();
  /** The first marks that each element would wake by coming into view, and by being touched. */
  readonly #bySight = new WeakMap<EventTarget, Mark[]>();
  readonly #byTouch = new WeakMap<EventTarget, Mark[]>();
  #observer: IntersectionObserver | undefined;

  constructor(wake: Wake) {
    this.#wake = wake;
  }

  add(marks: Mark[], start: string): void {
    this.#observer ??= this.#listen();
    const firsts: Mark[] = [];
    // A later root goes with its first, or by itself if it came without one.
    const left = new Set(marks);
    for (const first of left) {
      firsts.push(first);
      this.#asleep.add(first);
      for (const mark of marksOfInstance(first)) {
        const { root } = mark;
        left.delete(mark);
        file(this.#byTouch, root.element, first);
        if (start !== "visible") continue;
        const box = boxOf(root.element);
        file(this.#bySight, box, first);
        this.#observer.observe(box);
      }
    }
    if (start !== "visible") whenIdle(() => this.#rouse(firsts));
  }

  #listen(): IntersectionObserver {
    const rouse = (lists: WeakMap<EventTarget, Mark[]>, targets: EventTarget[]): void =>
      this.#rouse(targets.flatMap((target) => lists.get(target)?.splice(0) ?? []));
    for (const type of ["focusin", "pointerover"]) {
      page.addEventListener(type, (event) => rouse(this.#byTouch, event.composedPath()), true);
    }
    const see: IntersectionObserverCallback = (entries, observer) => {
      const inView = entries.filter(({ isIntersecting }) => isIntersecting).map(({ target }) => target);
      for (const target of inView) observer.unobserve(target);
      rouse(this.#bySight, inView);
    };
    return new IntersectionObserver(see, { rootMargin: MARGIN });
  }

  #rouse(firsts: Mark[]): void {
    const marks = firsts.filter((first) => this.#asleep.delete(first)).flatMap(marksOfInstance);
    if (marks.length) this.#wake(marks);
  }
}

function file(lists: WeakMap<EventTarget, Mark[]>, element: Element, mark: Mark): void {
  if (!lists.get(element)?.push(mark)) lists.set(element, [mark]);
}

/** An element with no box of its own goes by its parent. */
function boxOf(element: Element): Element {
  const parent = unshadowed(element).parentElement;
  return parent && /^(none|contents)$/.test(getComputedStyle(element).display) ? boxOf(parent) : element;
}
