// What scoped CSS costs: rendering the table of 1,000 rows, and then styling it in the browser.
import { once } from "node:events";
