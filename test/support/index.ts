export { browserName } from "./browser.js";
export { startNginx } from "./nginx.js";
export { openPage, type Page } from "./page.js";
export { freePort } from "./port.js";
export { startRedis } from "./redis.js";
export { startSite, type Site } from "./site.js";
