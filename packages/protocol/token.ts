/** One component's mark on a root: `name`, `name:id` or `name:id:hash`, after a `+` on its later roots. */
export interface Token {
  /** "+" on a second or later root, which joins an earlier sibling. This and the fields after the name may be empty. */
  joins: string;
  name: string;
  id: string;
  hash: string;
}

const TOKEN = /(\+?)([\w-]+):?(\w*):?(\w*)\S*/g;

/** Reads a `data-comp` value. Unknown fields are passed over, and what is read is safe in a URL's path. */
export function parseTokens(value: string): Token[] {
  return [...value.matchAll(TOKEN)].map(([, joins, name, id, hash]) => ({ joins, name, id, hash }) as Token);
}
