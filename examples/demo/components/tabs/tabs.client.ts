/** Alpine is one of the component's libraries, and so a global. */
declare const Alpine: { data(name: string, make: (selectedTab: string) => object): void };

/** What Alpine gives a binding as `this`. */
interface Scope {
  $el: HTMLElement;
  selectedTab: string;
}

const isEnabled = (tab: Element) => tab.getAttribute("aria-disabled") !== "true";

/** The tab that a key leads to. Arrows wrap round, and pass over disabled tabs. */
function tabFor(key: string, current: HTMLElement) {
  const tabs = ([...current.parentElement!.children] as HTMLElement[]).filter(
    (tab) => tab === current || isEnabled(tab),
  );
  const index = tabs.indexOf(current);
  const next = { ArrowLeft: index - 1, ArrowRight: (index + 1) % tabs.length, Home: 0, End: -1 }[key];
  return next === undefined ? undefined : tabs.at(next);
}

const tablist = (selectedTab: string) => ({
  selectedTab,
  tab: {
    ":aria-selected"(this: Scope) {
      return this.$el.id === this.selectedTab;
    },
    ":tabindex"(this: Scope) {
      return this.$el.id === this.selectedTab ? 0 : -1;
    },
    "@click"(this: Scope) {
      if (isEnabled(this.$el)) this.selectedTab = this.$el.id;
    },
    "@keydown"(this: Scope, event: KeyboardEvent) {
      const tab = tabFor(event.key, this.$el);
      // With a modifier, an arrow is the browser's Back or Forward.
      if (!tab || event.altKey || event.metaKey) return;
      event.preventDefault();
      tab.focus();
      tab.click();
    },
  },
  panel: {
    ":hidden"(this: Scope) {
      return this.$el.getAttribute("aria-labelledby") !== this.selectedTab;
    },
  },
});

// On a first page this runs ahead of the deferred Alpine. In a fragment, Alpine may be running already.
if ("Alpine" in window) Alpine.data("tablist", tablist);
else document.addEventListener("alpine:init", () => Alpine.data("tablist", tablist));
