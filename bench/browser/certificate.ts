import { execFileSync } from "node:child_process";
import { createHash, generateKeyPairSync } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

// Browsers speak HTTP/2 only over TLS, so each run makes a key of its own.
const { privateKey, publicKey } = generateKeyPairSync("ec", { namedCurve: "prime256v1" });
const key = privateKey.export({ type: "pkcs8", format: "pem" });

/** How Chromium is told to trust this one key. It caches nothing from a site whose certificate errors it ignores. */
export const keyHash = createHash("sha256")
  .update(publicKey.export({ type: "spki", format: "der" }))
  .digest("base64");

export function selfSigned() {
  const folder = mkdtempSync(join(tmpdir(), "tagalong-bench-"));
  try {
    writeFileSync(join(folder, "key.pem"), key);
    const args = "req -x509 -key key.pem -days 1 -subj /CN=127.0.0.1 -addext subjectAltName=IP:127.0.0.1";
    return { key, cert: execFileSync("openssl", args.split(" "), { cwd: folder }) };
  } catch (cause) {
    throw new Error("The HTTP/2 benchmarks make a certificate with openssl, which failed. Is it on PATH?", { cause });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
