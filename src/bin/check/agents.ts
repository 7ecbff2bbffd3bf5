// What is likely to go wrong once a program's commands are MCP tools.
import type { CommandNode } from "../../commands/node.js";
import type { Program } from "../../commands/program.js";
import { spell } from "../../flags/style.js";
import type { ProgramDescription } from "../../index.js";
import { SERVED, toolsOf, type Selection } from "../../plugins/mcp/tools.js";
import { settableFlags } from "../../plugins/shared/input-schema.js";
import type { Scope } from "../../plugins/shared/scope.js";
import type { Advice } from "./finding.js";

/** The protocol allows 128 characters, but some clients do not. */
const LONGEST_NAME = 64;

/** The warnings about a program's tools; none if it serves none. */
export function checkTools({ plugins, root }: Program, description: ProgramDescription): Advice[] {
  const plugin = plugins.get("mcp")?.plugin as { [SERVED]?: Selection } | undefined;
  const tools = plugin ? toolsOf(description, plugin[SERVED] ?? {}) : new Map<string, Scope>();
  const guards = [...tools.values()].flatMap(unguardedFlags);
  return [
    ...[...tools].flatMap(longName),
    ...[...tools].flatMap((tool) => lostSchema(tool, root)),
    ...new Map(guards.map((one) => [JSON.stringify(one), one])).values(),
  ];
}

function longName([name, { command }]: [string, Scope]): Advice[] {
  const message = `the MCP tool ${name} has a name of over ${LONGEST_NAME} characters, which some clients refuse; shorten the command's name`;
  return name.length > LONGEST_NAME ? [{ path: command.path, message }] : [];
}

function lostSchema([name, { command }]: [string, Scope], root: CommandNode): Advice[] {
  const node = command.path.reduce<CommandNode | undefined>((above, word) => above?.children?.get(word), root);
  const message = `the MCP tool ${name} has no output schema, since JSON Schema cannot say its output, as with a date or a bigint; describe the result as JSON has it`;
  return node?.options.output && !command.outputSchema ? [{ path: command.path, message }] : [];
}

/** A flag that a stranger's file may not set, such as the host that gets a token, is one that an agent should not. */
function unguardedFlags(tool: Scope): Advice[] {
  const flags = [...settableFlags(tool).values()].filter(
    ({ config, value, mcp }) => config === "user" && value !== "none" && !mcp,
  );
  return flags.map((flag) => {
    let owner = tool;
    while (owner.parent && !owner.command.flags.includes(flag)) owner = owner.parent;
    const label = spell(flag.name, tool.program.style);
    const message = `${label} has config: "user", but an agent can set it in an MCP call; add mcp: false, or mcp: true to allow that`;
    return { path: owner.command.path, message };
  });
}
