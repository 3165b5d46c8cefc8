// `tsx watch` outlives a server that fails, so `npm start` tries the port first, and can then end with the reason.
import { createServer } from "node:http";
import { listen } from "./listen.js";

const server = createServer();
await listen(server);
server.close();
