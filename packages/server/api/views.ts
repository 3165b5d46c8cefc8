import { aFunction, checkOptions, type Rule } from "../../input/options.js";

const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"] as const;

export type Method = (typeof METHODS)[number];

const VIEWS: Record<string, Rule> = Object.fromEntries(METHODS.map((method) => [method, aFunction]));

export function checkViews(name: string, views: unknown): void {
  checkOptions(`Component "${name}": views`, views ?? {}, VIEWS);
}

/** Answers with the view for the request's method. HEAD falls back to GET, and has no body. */
export async function dispatch<View>(
  views: Partial<Record<Method, View>>,
  request: Request,
  respond: (view: View) => Promise<Response>,
): Promise<Response> {
  const handled = { ...views, HEAD: views.HEAD ?? views.GET };
  const allowed = METHODS.filter((method) => handled[method]);
  const method = allowed.find((name) => name === request.method);
  if (!method) return new Response(null, { status: 405, headers: { allow: allowed.join(", ") } });

  const response = await respond(handled[method]!);
  if (method !== "HEAD") return response;
  await response.body?.cancel();
  return new Response(null, response);
}
