import type { DeclaredFlag } from "../../flags/values/declared-flag.js";
import { startsAtHome } from "../../host/home.js";

/** What is likely to go wrong with one flag's declaration. */
export function lintFlag({ label, type: { traits }, default: initial, options }: DeclaredFlag): string[] {
  const findings: string[] = [];
  const values = [initial, options.implicit, options.negated].flat();
  if (traits?.kind === "path" && values.some(startsAtHome)) {
    findings.push(
      `the default of ${label} starts with "~", which is not expanded in a default; build it from os.homedir(), or use @Flag`,
    );
  }
  if (traits?.isAsync) {
    findings.push(`the function of ${label} is async, and run does not wait for it; declare the flag with types.async`);
  }
  return findings;
}
