import { createServer } from "node:http";
import { registry } from "tagalong";
import { app } from "./app.js";
import { listen } from "./listen.js";

// Save a file in components/, and the open page follows.
registry.configure({ dev: true, reload: true });

console.log(`The demo is at ${await listen(createServer(app))}`);
