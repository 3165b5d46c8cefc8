import { parseArgs } from "node:util";
import { suggest } from "../input/options.js";
import { columns } from "./columns.js";

export interface Command {
  summary: string;
  /** Gives what to print. */
  run(args: string[]): Promise<string>;
}

/** An option takes a value if it names one. */
type Options = Readonly<Record<string, { value?: string; help: string }>>;

export type Values<Given extends Options> = {
  [Name in keyof Given]?: Given[Name] extends { value: string } ? string : boolean;
};

interface Definition<Given extends Options> {
  usage: string;
  summary: string;
  details: string;
  options: Given;
  run(values: Values<Given>, operands: string[]): Promise<string>;
}

/** One table of options gives a command its parser, its types and its help. */
export function defineCommand<Given extends Options>(definition: Definition<Given>): Command {
  const { usage, summary, details } = definition;
  const options = Object.entries<Options[string]>(definition.options);
  const help = columns(options.map(([name, { value, help }]) => [`  --${name}${value ? ` <${value}>` : ""}`, help]));
  const types = Object.fromEntries(
    options.map(([name, { value }]) => [name, { type: value ? "string" : "boolean" } as const]),
  );

  async function run(args: string[]): Promise<string> {
    if (args.includes("--help") || args.includes("-h")) {
      return `Usage: tagalong ${usage}\n\n${summary}.\n${details}\n\nOptions:\n${help}`;
    }
    for (const token of parseArgs({ args, options: types, strict: false, tokens: true }).tokens) {
      if (token.kind !== "option") continue;
      const known = options.map(([name]) => `--${name}`);
      if (!known.includes(token.rawName))
        throw new Error(`unknown option ${token.rawName}. ${suggest(token.rawName, known)}`);
      // As from a shell variable that is not set.
      if (token.value === "") throw new Error(`${token.rawName} is empty. Give it a value, or leave it out.`);
    }
    const { values, positionals } = parseArgs({ args, options: types, allowPositionals: true });
    return definition.run(values as Values<Given>, positionals);
  }

  return { summary, run };
}
