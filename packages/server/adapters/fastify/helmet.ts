import type { FastifyReply } from "fastify";

type WithNonces = FastifyReply & { cspNonce?: { script: string; style: string } | null };

/** The nonce that `@fastify/helmet` made for scripts, if it did. */
export function helmetNonce(reply: WithNonces): string | undefined {
  return reply.cspNonce?.script;
}

/**
 * Helmet makes a second nonce for styles, but the runtime gives every tag the nonce of its own script. So the policy
 * must take that one for styles too. This allows nothing new, since whoever has it can run a script that reads the other.
 */
export function shareNonceWithStyles(reply: WithNonces): void {
  if (!reply.cspNonce) return;
  const { script, style } = reply.cspNonce;
  for (const name of ["content-security-policy", "content-security-policy-report-only"]) {
    const policy = reply.getHeader(name);
    if (typeof policy !== "string") continue;
    const both = `'nonce-${style}' 'nonce-${script}'`;
    if (!policy.includes(both)) reply.header(name, policy.replace(`'nonce-${style}'`, both));
  }
}
