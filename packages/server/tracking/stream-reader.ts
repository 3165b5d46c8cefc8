import type { Range, StartTag } from "../html/scanner.js";
import type { RegistryCore } from "../registry/registry-core.js";
import { PageReader, type Findings } from "./page-reader.js";

/** These are painted, but a `<link>` or `<script>` in one would be dropped, mean something else, or close it. */
const ENCLOSURES = new Set(["svg", "math", "select", "colgroup"]);
const UNPAINTED = ["template", "noscript"];

/** A reader that also follows enclosures: elements whose roots must have their tags ahead of the element itself. */
export class StreamReader extends PageReader {
  /** The outermost one that is open. */
  enclosure: (StartTag & { isLive: boolean }) | undefined;
  #endsSuspect = false;

  constructor(
    core: RegistryCore,
    findings: Findings,
    /** `isLive` is false where a tag ahead of the enclosure would load nothing either. */
    private readonly onEnclosureEnd: (start: number, isLive: boolean) => void,
  ) {
    super(core, findings);
  }

  override startTag(tag: StartTag): void {
    const { open } = this.scanner;
    if (this.enclosure && open.at(this.enclosure.depth).start !== this.enclosure.start) this.endEnclosure();
    if (!this.enclosure && ENCLOSURES.has(tag.name) && open.length > tag.depth) {
      this.enclosure = { ...tag, isLive: !UNPAINTED.some((name) => open.has(name)) };
    }
    super.startTag(tag);
  }

  override endTag(name: string, range: Range): void {
    if (this.enclosure && this.scanner.open.length <= this.enclosure.depth) this.endEnclosure();
    this.#endsSuspect = this.suspect !== undefined;
    super.endTag(name, range);
    this.#endsSuspect = false;
  }

  /** Whether tags may go at the opening that is being reported. A suspect's end tag follows its text. */
  get isOpen(): boolean {
    return !this.enclosure && !this.#endsSuspect;
  }

  endEnclosure(): void {
    const { enclosure } = this;
    this.enclosure = undefined;
    if (enclosure) this.onEnclosureEnd(enclosure.start, enclosure.isLive);
  }
}
