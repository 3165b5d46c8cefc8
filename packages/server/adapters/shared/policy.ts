/** What a response's `Content-Security-Policy` says of the scripts that tracking would add. */
export interface ScriptPolicy {
  forbidsScripts: boolean;
  /** True only if that is certain: a host in the policy is taken to be ours. */
  blocksRuntime: boolean;
  hasNonce: boolean;
}

export function readScriptPolicy(header: string | undefined, nonce: string | undefined): ScriptPolicy {
  // Several policies are joined with commas, and each must allow a script.
  const lists = (header?.split(",") ?? []).map(scriptSources).filter((sources) => sources !== undefined);
  return {
    forbidsScripts: lists.some((sources) => sources.every((source) => /^'(?:none|report-\w+)'$/i.test(source))),
    blocksRuntime: lists.some((sources) => !allowsFile(sources, nonce)),
    hasNonce: lists.flat().some((source) => /^'nonce-/i.test(source)),
  };
}

/** `undefined` if the policy does not limit scripts. */
function scriptSources(policy: string): string[] | undefined {
  const directives = policy.split(";").map((directive) => directive.trim().split(/\s+/));
  const find = (wanted: string): string[] | undefined =>
    directives.find(([name]) => name!.toLowerCase() === wanted)?.slice(1);
  if (find("sandbox")?.every((flag) => flag.toLowerCase() !== "allow-scripts")) return [];
  return find("script-src-elem") ?? find("script-src") ?? find("default-src");
}

function allowsFile(sources: string[], nonce: string | undefined): boolean {
  if (nonce && sources.includes(`'nonce-${nonce}'`)) return true;
  if (sources.some((source) => /^'strict-dynamic'$/i.test(source))) return false;
  return sources.some((source) => /^(?:'self'$|[^'])/i.test(source) && !/^(?:data|blob):$/i.test(source));
}
