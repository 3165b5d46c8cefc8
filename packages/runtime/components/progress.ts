import { drop } from "../assets/cascade.js";
import type { Asset } from "../assets/resource.js";
import { needClient, needLibrary, needScript } from "../assets/scripts.js";
import { needStylesheet } from "../assets/stylesheets.js";
import { both, type State, type Wait } from "../page/wait.js";
import { askByName } from "./by-name.js";
import { runJs } from "./functions.js";
import { components, type Component } from "./versions.js";

/**
 * One look at how far components have come, each with those that it requires. To ask sets going whatever can go. An
 * answer is kept, so that a component that several require is looked at once, and a cycle ends.
 */
export class Progress {
  readonly #wait: Wait;
  readonly #answers = new Map<Component, Partial<Record<string, State>>>();

  constructor(wait: Wait) {
    this.#wait = wait;
  }

  /** Its stylesheets, which its roots wait for. */
  styles(component: Component): State {
    return this.#ask("styles", component, (state) => {
      for (const asset of component.css) state = both(state, needStylesheet(asset, this.#wait));
      if (state !== "loading") dropEarlierStyles(component);
      return state;
    });
  }

  /** What its `js` waits for, and then its client. */
  code(component: Component): State {
    return this.#ask("code", component, (state) => {
      for (const asset of component.js) {
        // Its own script only defines code, so it need not wait its turn.
        if (asset.role === "own") state = both(state, needScript(asset, this.#wait));
        else if (asset.role !== "client" && !isLate(asset)) state = needLibrary(asset, this.#wait, state);
      }
      const client = component.js.find(({ role }) => role === "client");
      if (!client) return state;
      // A client follows `js`, and does not wait for a root.
      if (state === "done") runJs(component.name!);
      return needClient(client, component.imports, this.#wait, state);
    });
  }

  /** All its scripts, which its instances wait for. */
  scripts(component: Component): State {
    return this.#ask("scripts", component, (state) => {
      state = both(state, this.code(component));
      for (const asset of component.js.filter(isLate)) state = needLibrary(asset, this.#wait, state);
      return state;
    });
  }

  /** `own` is given the answer for the required components, and adds the component's own assets to it. */
  #ask(question: "styles" | "code" | "scripts", component: Component, own: (required: State) => State): State {
    const answers = this.#answers.get(component) ?? {};
    this.#answers.set(component, answers);
    if (answers[question]) return answers[question];

    let state: State = (answers[question] = "done");
    for (const name of component.requires) {
      const required = components.get(name);
      state = both(state, required ? this[question](required) : this.#askServer(name));
    }
    return (answers[question] = own(state));
  }

  /** A manifest that has come without the component is a failure too. */
  #askServer(name: string): State {
    return both(askByName(name, this.#wait), "failed");
  }
}

function isLate({ attrs }: Asset): boolean {
  return "defer" in attrs || "async" in attrs;
}

function dropEarlierStyles(component: Component): void {
  for (let old = component.replaces; old; old = old.replaces) {
    for (const { role, resource } of old.css) if (role === "own") drop(resource);
  }
  component.replaces = undefined;
}
