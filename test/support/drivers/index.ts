import { chromium, firefox } from "./puppeteer.js";
import { webkit } from "./webkit.js";

export const drivers = { chromium, firefox, webkit };
