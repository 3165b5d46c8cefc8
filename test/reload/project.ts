import { mkdirSync, mkdtempSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";

/** Source files in a folder of their own, to edit while a page is open. */
export function projectWith(files: Record<string, string>) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "tagalong-reload-")));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = (name: string) => join(folder, name);
  const save = (name: string, text: string) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), text);
  };
  for (const [name, text] of Object.entries(files)) save(name, text);
  return {
    folder,
    path,
    url: (name: string) => pathToFileURL(path(name)),
    save,
    /** As many editors do. */
    saveAtomically(name: string, text: string) {
      save(`${name}~`, text);
      renameSync(path(`${name}~`), path(name));
    },
    remove: (name: string) => rmSync(path(name), { recursive: true }),
  };
}
