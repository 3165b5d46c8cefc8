import { chromium, firefox } from "./puppeteer.js";

export const drivers = { chromium, firefox };
