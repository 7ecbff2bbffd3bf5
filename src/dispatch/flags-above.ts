import type { GivenFlag } from "../commands/plugin.js";
import { describeFlag } from "../flags/describing/describe.js";
import type { Invocation } from "../routing/invocation.js";

/** The flags that the running line gave to the commands above its own, after those of the lines that ran it. */
export function flagsAbove({ tokens, context: { path }, outer }: Invocation): GivenFlag[] {
  const own: (GivenFlag & { texts: string[] })[] = [];
  for (const token of tokens) {
    if (token.kind === "unknown") continue;
    const { flag, text, negated, continues } = token;
    const isAbove = flag.depth === 0 || flag.depth < path.length;
    if (!isAbove || flag.options.local || flag.origin === "builtin") continue;
    if (!continues) own.push({ flag: describeFlag(flag), path: path.slice(0, flag.depth), texts: [], negated });
    if (text !== undefined) own.at(-1)?.texts.push(text);
  }
  const isReplaced = ({ flag }: GivenFlag): boolean => own.some((one) => one.flag.name === flag.name);
  return [...(outer ? flagsAbove(outer).filter((one) => !isReplaced(one)) : []), ...own];
}
