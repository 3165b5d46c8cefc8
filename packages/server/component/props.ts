import { isPromise } from "../html/writer.js";

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

type Verdict<Output> = { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/** What is used of a Standard Schema (https://standardschema.dev), such as Zod's, Valibot's or ArkType's. */
export interface Schema<Input, Output> {
  readonly "~standard": {
    readonly validate: (value: unknown) => Verdict<Output> | Promise<Verdict<Output>>;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

const MAX_LISTED = 50;

export function isSchema(value: unknown): boolean {
  return typeof (value as Partial<Schema<unknown, unknown>> | null)?.["~standard"]?.validate === "function";
}

/** What a schema makes of a call's props. Only an async schema gives a promise. */
export function validate(schema: Schema<unknown, object>, props: object): object | Promise<object> {
  const verdict = schema["~standard"].validate(props);
  return isPromise(verdict) ? verdict.then(outputOf) : outputOf(verdict);
}

function outputOf(verdict: Verdict<object>): object {
  if (!verdict.issues) return verdict.value;
  // A copy, since ArkType's list is a subclass with methods of its own.
  const issues = [...verdict.issues];
  const listed = issues.slice(0, MAX_LISTED).map((issue) => `${pathOf(issue)}: ${issue.message}`);
  if (issues.length > MAX_LISTED) listed.push(`and ${issues.length - MAX_LISTED} more`);
  throw Object.assign(new TypeError(`its props do not fit its schema. ${listed.join("; ")}`), { issues });
}

function pathOf({ path = [] }: Issue): string {
  let text = "props";
  for (const segment of path) {
    const key = typeof segment === "object" ? segment.key : segment;
    if (typeof key !== "string") text += `[${String(key)}]`;
    else text += /^[a-z_$][\w$]*$/i.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
  }
  return text;
}
