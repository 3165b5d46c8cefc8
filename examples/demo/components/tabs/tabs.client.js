/* global Alpine */

const isEnabled = (tab) => tab.getAttribute("aria-disabled") !== "true";

/** The tab that a key leads to. Arrows wrap round, and pass over disabled tabs. */
function tabFor(key, current) {
  const tabs = [...current.parentElement.children].filter((tab) => tab === current || isEnabled(tab));
  const index = tabs.indexOf(current);
  const next = { ArrowLeft: index - 1, ArrowRight: (index + 1) % tabs.length, Home: 0, End: -1 }[key];
  return next === undefined ? undefined : tabs.at(next);
}

const tablist = (selectedTab) => ({
  selectedTab,
  tab: {
    ":aria-selected"() {
      return this.$el.id === this.selectedTab;
    },
    ":tabindex"() {
      return this.$el.id === this.selectedTab ? 0 : -1;
    },
    "@click"() {
      if (isEnabled(this.$el)) this.selectedTab = this.$el.id;
    },
    "@keydown"(event) {
      const tab = tabFor(event.key, this.$el);
      // With a modifier, an arrow is the browser's Back or Forward.
      if (!tab || event.altKey || event.metaKey) return;
      event.preventDefault();
      tab.focus();
      tab.click();
    },
  },
  panel: {
    ":hidden"() {
      return this.$el.getAttribute("aria-labelledby") !== this.selectedTab;
    },
  },
});

// On a first page this runs ahead of the deferred Alpine. In a fragment, Alpine may be running already.
if (window.Alpine) Alpine.data("tablist", tablist);
else document.addEventListener("alpine:init", () => Alpine.data("tablist", tablist));
