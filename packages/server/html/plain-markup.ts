// Patterns for markup that is written plainly, which can be read without the scanner. Each matches in one way only.

export const SPACE = "[\\t\\n\\f\\r ]";
export const TAG_NAME = "[a-z][\\w:.-]*";
export const TAG_END = `${SPACE}*/?>`;

/**
 * A tag's attributes, as long as none has a name that begins with `barredName`, and no value holds one of the
 * characters in `barred`. The repeat is bounded, since the engine keeps a place to go back to for each.
 */
export function attributesPattern({ barredName = "(?!)", barred = "" }): string {
  const value = `"[^"${barred}]*"|'[^'${barred}]*'|[^\\s"'>${barred}]+(?=${SPACE}|>)`;
  return `(?:${SPACE}+(?!${barredName})[^\\s/>="'${barred}]+(?:=(?:${value}))?){0,64}`;
}
