import { createHash } from "node:crypto";

/** A hash of content, in `a-z0-9`. */
export function digest(content: string | Uint8Array, length: number): string {
  const hex = createHash("sha256").update(content).digest("hex");
  return BigInt(`0x${hex}`).toString(36).slice(-length);
}
