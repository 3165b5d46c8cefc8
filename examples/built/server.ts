// Runs from source with tsx, or from the output of `tagalong build`: see docs/guides/building.md.
import { serve } from "@hono/node-server";
import { appWith } from "./app.js";
import { Note } from "./components/note.js";

const { fetch } = appWith(Note({ engine: "Nunjucks" }));

serve({ fetch, hostname: "127.0.0.1", port: Number(process.env.PORT ?? 3000) }, ({ port }) => {
  console.log(`The app is at http://127.0.0.1:${port}/`);
});
