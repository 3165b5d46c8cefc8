/**
 * Browsers drop a newline that comes straight after the start tag of a `<pre>` or a `<textarea>`. This gives them
 * another to drop at each of those `offsets` that has one.
 */
export function doubleNewlines(html: string, offsets: readonly number[]): string {
  let result = "";
  let position = 0;
  for (const offset of offsets) {
    if (html[offset] !== "\n" && html[offset] !== "\r") continue;
    result += `${html.slice(position, offset)}\n`;
    position = offset;
  }
  return result + html.slice(position);
}
