import { expect, test } from "vitest";
import { startProject, typeErrors } from "../package/project.js";

test("with tagalong/client, a client's imports of stylesheets type-check", { timeout: 120_000 }, async () => {
  const project = await startProject({
    "menu.client.ts": `import "./menu.css";
      import "./menu.scss";
      import classes from "./menu.module.css";
      export const name: string | undefined = classes.open;
      export const wrong: number | undefined = classes.open;`,
  });

  const errors = await typeErrors(project, ["menu.client.ts"], { types: ["tagalong/client"] });
  expect(errors.match(/^\S+ error \w+/gm)).toEqual(["menu.client.ts(5,20): error TS2322"]);
});
