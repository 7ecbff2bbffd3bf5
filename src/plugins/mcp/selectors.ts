// A server keeps the choices that it started with, such as a profile, whatever its files say later.
import type { Context, GivenFlag, PluginHost, ProgramDescription } from "../../index.js";
import type { Scope } from "../shared/scope.js";
import { globalWords } from "./globals.js";

/** The flags and the environment that every call gets. */
export interface Start {
  readonly flags: readonly GivenFlag[];
  readonly env: Context["env"];
}

/** Adds each selector that the server's line leaves out. A variable is preferred, since `runCommand` can replace that. */
export async function withSelectors(
  given: readonly GivenFlag[],
  tools: readonly Scope[],
  { program, app }: { program: ProgramDescription; app: Required<PluginHost> },
  context: Context,
): Promise<Start> {
  const [flags, env] = [[...given], { ...context.env }];
  const tool = tools.find(({ command }) => !command.standalone) ?? tools[0];
  for (const flag of program.flags) {
    const isGiven = given.some((one) => one.flag.selector && one.flag.name === flag.name);
    if (!tool || !flag.selector || !flag.setting || isGiven) continue;
    const words = [...globalWords(given, tool).first, ...tool.command.path];
    const [chosen] = await app.resolve(words, context, { only: [flag.name], origin: "plugin" });
    const text = String(chosen?.value);
    // An empty variable would be no choice at all.
    if (flag.env && text) env[flag.env] = text;
    else flags.push({ flag, path: [], texts: [text], negated: false });
  }
  return { flags, env };
}
