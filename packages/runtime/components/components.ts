import type { Manifest } from "../../protocol/manifest.js";
import { toResource } from "../assets/asset.js";
import { DONE, download, FAILED, type State } from "../assets/downloads.js";
import { need, needAfter } from "../assets/loader.js";
import { readEntries, type Entry } from "../manifests/entry.js";
import { pass, until } from "../passes.js";
import { announce } from "../report.js";
import { prefix } from "../settings.js";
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

/** The version in use of each component, by name, which may be "constructor". */
export const components = Object.create(null) as Record<string, Component>;
/** Every version that this page has seen, by id. */
const versions: Record<string, Component> = {};

/** Loads what a trusted manifest lists. Resolves when all of it is ready or has failed. */
export function accept(entries: Entry[]): Promise<State> {
  requestBatches(entries.filter(register));
  return until(() => entries.reduce((state, entry) => state & check(components[entry.name!] ?? entry).ready, DONE));
}

/** Only a version that is new to the page takes over, so a rolling deploy cannot make it flip. */
function register(entry: Entry): Entry | undefined {
  const { id, name, version } = entry;
  if (!name || versions[id]) return;

  const old = components[name];
  if (old) {
    announce("outdated", { name, version });
    void until(() => checkByName(name).styled).then(() => {
      for (const { resource, owner } of old.assets) {
        if (!owner) continue;
        resource.tag?.remove();
        resource.rank = "";
      }
    });
  }
  return (components[name] = versions[id] = entry);
}

/** Says how far a component has come, and sets going whatever can go. */
export function check(component: Component): Progress {
  if (component.checkedIn !== pass) {
    component.checkedIn = pass;
    component.styled = component.scripted = component.ready = DONE;
    for (const required of component.requires.map(checkByName)) {
      component.styled &= required.styled;
      component.scripted &= required.scripted;
      component.ready &= required.ready;
    }
    for (const asset of component.assets) {
      if (asset.kind === "css") component.styled &= need(asset);
      // Its own script only defines code, so it need not wait its turn.
      else if (asset.owner) component.scripted &= need(asset);
      else if (!("defer" in asset.attrs || "async" in asset.attrs))
        component.scripted = needAfter(component.scripted, asset);
    }
    component.ready &= component.scripted;
    for (const asset of component.assets) if (asset.kind === "js") component.ready = needAfter(component.ready, asset);
    component.ready &= component.styled;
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
  return download(resource, async (url) => {
    const response = await fetch(url);
    void accept(readEntries((await response.json()) as Manifest, response.url));
  });
}
