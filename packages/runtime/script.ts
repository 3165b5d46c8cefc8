// The entry of runtime.min.js, for a script tag.
import { start } from "./start.js";

start();
