import type { Manifest } from "../../protocol/manifest.js";
import { toResource } from "../assets/asset.js";
import { COMPONENT, LIBRARY, VARIABLES } from "../assets/cascade.js";
import { DONE, download, FAILED, follow, type State } from "../assets/downloads.js";
import { need, needInOrder } from "../assets/loader.js";
import { readEntries, type Entry } from "../manifests/entry.js";
import { pass, until } from "../passes.js";
import { announce } from "../report.js";
import { prefix } from "../settings.js";
import { createTable } from "../table.js";
import { requestBatches } from "./batch.js";

/** How far a component's assets have come, with those of the components that it requires. */
export interface Progress {
  /** Its stylesheets, which its roots wait for. */
  styled: State;
  /** What its `js` waits for. */
  scripted: State;
  /** All of them, which its instances wait for. */
  ready: State;
}

export interface Component extends Entry, Partial<Progress> {
  checkedIn?: number;
  /** Whether its `js` has run. */
  ran?: boolean;
}

/** The version in use of each component, by name. */
export const components = createTable<Component>();
/** Every version that this page has seen, by id. */
export const versions = createTable<Component>();

/** Loads what a trusted manifest lists. Resolves when all of it is ready or has failed. */
export function accept(entries: Entry[]): Promise<void> {
  requestBatches(entries.filter(register));
  return until(() => Math.min(...entries.map((entry) => check(components[entry.name!] ?? entry).ready)));
}

/** Only a version that is new to the page takes over, so a rolling deploy cannot make it flip. */
function register(entry: Entry): Entry | undefined {
  const { id, name, version, depth = 0, assets } = entry;
  if (versions[id]) return;
  assets.forEach(({ resource, owner }, index) => {
    // Adding 1000 makes numbers sort as text.
    resource.rank ??= name ? `${owner ? COMPONENT : LIBRARY}${1000 + depth}${name} ${1000 + index}` : VARIABLES;
  });
  if (!name) return;

  const old = components[name];
  if (old) {
    announce("outdated", { name, version });
    void until(() => checkByName(name).styled).then(() => {
      for (const { resource, owner } of old.assets) {
        if (!owner) continue;
        resource.rank = "";
        resource.tag?.remove();
      }
    });
  }
  return (components[name] = versions[id] = entry);
}

/** Says how far a component has come, and sets going whatever can go. */
function check(component: Component): Progress {
  if (component.checkedIn !== pass) {
    component.checkedIn = pass;
    const required = component.requires.map(checkByName);
    const least = (step: keyof Progress): State => Math.min(DONE, ...required.map((progress) => progress[step]));
    const stylesheets = component.assets.filter(({ kind }) => kind === "css");
    const scripts = component.assets.filter(({ kind }) => kind === "js");
    const blocking = scripts.filter(({ owner, attrs }) => !(owner || "defer" in attrs || "async" in attrs));
    const libraries = scripts.filter(({ owner }) => !owner);
    // Its own script only defines code, so it need not wait its turn.
    const own = scripts.filter(({ owner }) => owner);

    component.styled = Math.min(least("styled"), ...stylesheets.map(need));
    component.scripted = Math.min(needInOrder(blocking, least("scripted")), ...own.map(need));
    component.ready = Math.min(component.styled, needInOrder(libraries, Math.min(component.scripted, least("ready"))));
  }
  return component as Progress;
}

export function checkByName(name: string): Progress {
  if (components[name]) return check(components[name]);
  const state = askByName(name) && FAILED;
  return { styled: state, scripted: state, ready: state };
}

/** Asks once for a component that is unknown, and once more for each new `version` that is claimed for a known one. */
export function askByName(name: string, version?: string): State {
  const resource = toResource(components[name] ? version! : "", `manifest/${encodeURIComponent(name)}.json`, prefix);
  const ask = async (url: string): Promise<void> => {
    const response = await fetch(url);
    void accept(readEntries((await response.json()) as Manifest, response.url));
  };
  return download(resource, (url) => follow(resource, ask(url)));
}
