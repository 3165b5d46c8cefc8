export interface FileNames {
  module: string;
  js: string;
  css: string;
  template?: string;
}

export const isTypeScript = (fileName: string): boolean => /tsx?$/.test(fileName);

/** The text of a new component's files, by their names. */
export function scaffold(name: string, names: FileNames, isClient: boolean): Map<string, string> {
  const className = /^[a-z_]/i.test(name) ? name : `c-${name}`;
  const files = new Map([
    [names.module, moduleOf(name, className, names, isClient)],
    [names.css, `.${className} {\n  display: block;\n}\n`],
    [names.js, isClient ? clientOf(name, names) : scriptOf(names.js)],
  ]);
  if (names.template) files.set(names.template, `<div class="${className}">{{ label | default("${name}") }}</div>\n`);
  return files;
}

function moduleOf(
  name: string,
  className: string,
  { module, js, css, template }: FileNames,
  isClient: boolean,
): string {
  const typed = (code: string): string => (isTypeScript(module) ? code : "");
  const file = (fileName: string): string => `new URL("./${fileName}", import.meta.url)`;
  const isJsx = module.endsWith("x");
  const markup = isJsx
    ? `<div class="${className}">{label}</div>`
    : `html\`<div class="${className}">\${label}</div>\``;
  const head = template
    ? `import nunjucks from "nunjucks";
import { defineComponent } from "tagalong";
import { addComponentTags } from "tagalong/nunjucks";

// To share your app's filters and templates, import its \`template\` in place of this one.
const { template } = addComponentTags(new nunjucks.Environment([]));`
    : `import { defineComponent${isJsx ? "" : ", html"} } from "tagalong";`;
  const render = template
    ? `template${typed("<Props>")}(${file(template)})`
    : `({ label = "${name}" }${typed(": Props")}) => ${markup}`;

  return `${head}
${typed("\ninterface Props {\n  label?: string;\n}\n")}
export const ${identifierOf(name)} = defineComponent({
  name: "${name}",
  template: ${render},
  css: ${file(css)},
  ${isClient ? "client" : "instanceJs"}: ${file(js)},
});
`;
}

function identifierOf(name: string): string {
  const words = name.replace(/(?:^|[_-]+)([a-z\d]?)/gi, (_, first: string) => first.toUpperCase());
  // The module has its own uses for these two.
  return /^[A-Z]/.test(words) && words !== "URL" && words !== "Props" ? words : `Component${words}`;
}

function clientOf(name: string, { module, js }: FileNames): string {
  const typed = (code: string): string => (isTypeScript(js) ? code : "");
  const identifier = identifierOf(name);
  const local = identifier === "ContextOf" ? "Component" : identifier;
  const imports = `import type { ContextOf } from "tagalong";
import type { ${local === identifier ? local : `${identifier} as ${local}`} } from "./${module.replace(/[jt]sx?$/, "js")}";

`;
  return `${typed(imports)}// Runs in the browser for each instance. A function that it returns runs when the instance stops.
export default function ({ $els: [root], $name, $signal }${typed(`: ContextOf<typeof ${local}>`)}) {
  root.addEventListener("click", () => console.log(\`Clicked \${$name}\`), { signal: $signal });
}
`;
}

function scriptOf(fileName: string): string {
  const comment = "// Runs in the browser for each instance, with $id, $name, $data, $els and $signal.\n";
  const code = `$els[0].addEventListener("click", () => console.log(\`Clicked \${$name}\`), { signal: $signal });\n`;
  if (fileName.includes(".client.")) return comment + code;
  const reason = `// discover() also imports it on the server, unless you name it *.client.js.\n`;
  return `${comment}${reason}if (typeof $els !== "undefined") {\n  ${code}}\n`;
}
