// The values that a line's flags would have, for code that runs no command: completion, an MCP server, a plugin.
import type { FlagFilter, Resolution } from "../commands/plugin.js";
import { signatureOf } from "../commands/program.js";
import { assignWherePossible } from "../flags/grammar/assign.js";
import { list } from "../flags/types/builders.js";
import { bool, string } from "../flags/types/scalars.js";
import { DeclaredFlag } from "../flags/values/declared-flag.js";
import { readEnvironment } from "../flags/values/sources.js";
import { unattendedHost } from "../host/derived-host.js";
import { Invocation } from "../routing/invocation.js";
import { parseLine } from "../routing/parse-line.js";
import { supply } from "./hooks.js";
import { flagInput } from "./inputs.js";

/**
 * Fills the flags of a line from its words, the environment and the plugins. It prompts for nothing, prints nothing,
 * reads no stdin, calls no `func` and writes no field. An argument that a config file may give counts as a flag.
 */
export async function resolveLine(
  beside: Invocation,
  words: readonly string[],
  wanted?: FlagFilter,
): Promise<Resolution> {
  const host = unattendedHost(beside.host);
  const invocation = new Invocation(beside.program, host);
  try {
    const line = await parseLine(invocation, words);
    const { table, node, program } = invocation;
    if (line.problems[0]?.kind === "failure") throw line.problems[0].error();
    const { parameters } = signatureOf(node, program.options);
    for (const { name, type, rest, variable } of node.options.configArguments ? parameters : []) {
      if (table.lookup(name)) continue;
      table.add(
        new DeclaredFlag<unknown>(rest ? list(type) : type, name, undefined, "", { env: variable ?? false }),
        "user",
      );
    }
    const own = table.flags.filter(({ origin }) => origin === "user");
    for (const flag of own) {
      flag.changed = undefined;
      if (flag.type.traits?.hasEffects) Object.assign(flag, { type: flag.isBoolean ? bool : string });
    }
    assignWherePossible(line, host);
    table.borrowed = new Set(own.filter((flag) => wanted === false || (wanted && !wanted(flag, table))));
    if (!node.options.standalone || wanted === false) readEnvironment(table, host);
    if (!node.options.standalone && wanted !== false) await supply(invocation, { parameters: [], strict: true }, []);
    return { table, host, globals: globalsOf(invocation), inputOf: (flag) => flagInput(flag, "config", table, host) };
  } finally {
    invocation.finish();
  }
}

/** The flags of the plugins and of the root. */
export function globalsOf(invocation: Invocation): readonly DeclaredFlag[] {
  return invocation.steps.slice(0, 1).flatMap((root) => invocation.declaredBy(root).flags);
}
