import { Script } from "node:vm";
import { messageOf } from "../../input/describe.js";

/** esbuild, and so tsx, wraps named functions in calls to a helper that it defines outside them. */
const NAME_HELPER = `const __name = (target, value) => Object.defineProperty(target, "name", { value, configurable: true });`;

/** The function that runs a component's `js` and returns its `instanceJs`, both as source. */
export function scriptOf(js: string | undefined, instanceJs: string | undefined): string | undefined {
  if (!js && !instanceJs) return undefined;
  // The line breaks end a comment on a last line.
  return `function () {\n${js ? `${js}\n;` : ""}${instanceJs ? `return ${instanceJs};\n` : ""}}`;
}

export function instanceFromText(body: string): string {
  // The runtime makes the signal on first use, and destructuring is a use.
  return `async function ({ $id, $name, $data, $els${body.includes("$signal") ? ", $signal" : ""} }) {\n${body}\n}`;
}

export function instanceFromFunction(start: (instance: never) => unknown): string {
  const source = Function.prototype.toString.call(start);
  const helper = /\b(__async|__awaiter|__spreadValues|__spreadProps|__objRest|__publicField|_asyncToGenerator)\(/.exec(
    source,
  );
  if (helper) {
    throw new TypeError(
      `instanceJs calls ${helper[1]}, a compiler's helper that the browser will not have. ` +
        `Compile for ES2022 or later, or give instanceJs as a file.`,
    );
  }
  // A method's source is an expression only within an object.
  const expression = [`(${source})`, `Object.values({ ${source} })[0]`].find((form) => !syntaxErrorIn(form));
  if (!expression || /^class[\s{]/.test(source) || /Generator/.test(start.constructor.name)) {
    throw new TypeError(
      "instanceJs is sent to the browser as its source, so it cannot be a bound or built-in function, a class or a " +
        "generator. Write it as a plain function.",
    );
  }
  return `(() => { "use strict"; ${source.includes("__name") ? NAME_HELPER : ""} return ${expression}; })()`;
}

/** Parses a script without running it. */
export function syntaxErrorIn(script: string): string | undefined {
  try {
    new Script(script);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}
