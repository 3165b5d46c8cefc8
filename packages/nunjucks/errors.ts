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
  return error.firstUpdate ? error.Update(path) : error;
}
