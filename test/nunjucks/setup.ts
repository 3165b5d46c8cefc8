import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import nunjucks from "nunjucks";
import { createRegistry, html, type Definition } from "tagalong";
import { addComponentTags, type ComponentTagOptions } from "tagalong/nunjucks";
import { onTestFinished } from "vitest";

/** A registry and a Nunjucks environment of their own, with a real folder of templates. */
export function setUp(options: ComponentTagOptions = {}, nunjucksOptions: nunjucks.ConfigureOptions = {}) {
  const folder = mkdtempSync(join(tmpdir(), "tagalong-nunjucks-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const registry = options.registry ?? createRegistry();
  const env = new nunjucks.Environment(new nunjucks.FileSystemLoader(folder), nunjucksOptions);
  const { template } = addComponentTags(env, { ...options, registry });
  const render = (source: string, variables = {}) => env.renderString(source, variables);

  let seen: any;
  registry.define({ name: "spy", template: (props) => void (seen = props) });

  return {
    env,
    registry,
    template,
    render,
    /** Renders as Express does, with a callback. */
    renderLater: (source: string, variables = {}) =>
      new Promise<string>((resolve, reject) =>
        env.renderString(source, variables, (error, output) => (error ? reject(error) : resolve(output!))),
      ),
    define: (name: string, source: string | URL, data?: (props: any, self: any) => any, more?: Partial<Definition>) =>
      registry.define<any>({ name, template: template(source, data), ...more }),
    /** Defines an async component that gives `<p>late</p>`. */
    defineLate: (name = "late") => registry.define({ name, template: () => Promise.resolve(html`<p>late</p>`) }),
    /** The props that these arguments give. */
    propsOf: (text: string, variables = {}) => {
      render(`{% component "spy" ${text} / %}`, variables);
      return seen;
    },
    file: (name: string, content: string | Uint8Array) => {
      const path = join(folder, name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, content);
      return pathToFileURL(path);
    },
  };
}
