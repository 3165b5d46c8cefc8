import { messageOf } from "../input/describe.js";
import { nunjucks, type Position, type TemplateError } from "./internals.js";

const { TemplateError } = nunjucks.lib;

/** Where a tag stands, and how it starts: `component "card"`. */
export interface Place extends Position {
  label: string;
}

/** Puts a tag's name and line on an error, unless it is about a place within the tag's body. */
export function atTag({ label, lineno, colno }: Place, cause: unknown): TemplateError {
  if (cause instanceof TemplateError) return cause;
  const error = new TemplateError(cause, lineno + 1, colno + 1);
  error.message = `{% ${label} %}: ${messageOf(cause)}`;
  return error;
}

/** Puts a template's path on an error that has none yet. Unlike Nunjucks' own way, this keeps the cause. */
export function inTemplate(path: string | undefined, cause: unknown): Error {
  const error = cause instanceof TemplateError ? cause : new TemplateError(cause);
  return error.firstUpdate ? withOwnStack(error.Update(path)) : error;
}

/**
 * Express and the console show only an error's stack. Nunjucks fixes that to the cause's, which names no template, line
 * or tag, so this is a copy that has them.
 */
function withOwnStack(error: TemplateError): TemplateError {
  const { name, message, stack = "" } = error;
  const frames = /\n +at [^]*/.exec(stack)?.[0] ?? "";
  const copy = Object.setPrototypeOf(new Error(), TemplateError.prototype as object) as TemplateError;
  return Object.defineProperties(copy, {
    ...Object.getOwnPropertyDescriptors(error),
    stack: { value: `${name}: ${message}${frames}`, writable: true },
  });
}
