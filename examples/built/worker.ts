// A Worker may not compile code as it runs, which Nunjucks does. So this leaves the note out.
import { appWith } from "./app.js";

export default appWith();
