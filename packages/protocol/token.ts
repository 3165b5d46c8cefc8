/** One component's mark on a root: `name`, `name:id` or `name:id:hash`, after a `+` on its later roots. */
export interface Token {
  /** Whether this is a second or later root, which joins an earlier sibling. */
  joins: boolean;
  name: string;
  id: string | undefined;
  hash: string | undefined;
}

const TOKEN = /^(\+?)([\w-]{1,64})(?::([a-z\d]+)(?::([a-z\d]+))?(?::.*)?)?$/;

/** Reads a `data-comp` value. Malformed tokens and unknown fields are passed over. */
export function parseTokens(value: string): Token[] {
  const tokens: Token[] = [];
  for (const text of value.split(/\s+/)) {
    const match = TOKEN.exec(text);
    if (match) tokens.push({ joins: !!match[1], name: match[2]!, id: match[3], hash: match[4] });
  }
  return tokens;
}
