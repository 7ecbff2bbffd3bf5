// What is likely to go wrong once a program's commands are MCP tools.
import type { Program } from "../../commands/program.js";
import type { ProgramDescription } from "../../index.js";
import { SERVED, toolsOf, type Selection } from "../../plugins/mcp/tools.js";
import type { Scope } from "../../plugins/shared/scope.js";
import type { Advice } from "./finding.js";

/** The protocol allows 128 characters, but some clients do not. */
const LONGEST_NAME = 64;

/** The warnings about a program's tools; none if it serves none. */
export function checkTools({ plugins }: Program, description: ProgramDescription): Advice[] {
  const plugin = plugins.get("mcp")?.plugin as { [SERVED]?: Selection } | undefined;
  const tools = plugin ? toolsOf(description, plugin[SERVED] ?? {}) : new Map<string, Scope>();
  return [...tools].flatMap(([name, { command }]) => {
    const message = `the MCP tool ${name} has a name of over ${LONGEST_NAME} characters, which some clients refuse; shorten the command's name`;
    return name.length > LONGEST_NAME ? { path: command.path, message } : [];
  });
}
