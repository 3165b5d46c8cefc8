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
  const tokens: Token[] = [];
  // matchAll() would copy the pattern on each call.
  for (let match; (match = TOKEN.exec(value));) {
    const [, joins, name, id, hash] = match;
    tokens.push({ joins, name, id, hash } as Token);
  }
  return tokens;
}

const WHOLE_TOKEN = /^(\+?)([\w-]{1,64})(?::(\w+)(?::(\w*)(?::\S*)?)?)?$/;

/** Reads one word of a `data-comp` value, if all of it is a token. */
export function readToken(word: string): Token | undefined {
  const [, joins = "", name, id = "", hash = ""] = WHOLE_TOKEN.exec(word) ?? [];
  return name ? { joins, name, id, hash } : undefined;
}
