import { defer } from "../defer.js";
import { checkFlags } from "../flags/constraints.js";
import type { DeclaredFlag } from "../flags/flag.js";
import type { LineReader } from "../flags/reader.js";
import { readEnvironment, readLine } from "../flags/sources.js";
import type { Trail } from "../routing/trail.js";
import { bindArguments, padArguments } from "./arguments.js";

/** Loads the code that calls plugins. */
export const loadHooks = defer(() => import("./hooks.js"));

/** Fills the flags from each source in turn, checks them, and gives the values for the parameters of `run`. */
export async function fill(
  trail: Trail,
  line: LineReader<DeclaredFlag>,
  { mayAsk }: { mayAsk: boolean },
): Promise<unknown[]> {
  const { table, host } = trail;
  readLine(line, table, host);
  const values = bindArguments(trail);
  if (trail.node.options.standalone) return padArguments(trail, values);
  readEnvironment(table, host);
  if (trail.hooks.length) {
    const { supply, ask } = await loadHooks();
    await supply(trail);
    if (mayAsk) await ask(trail, values);
  }
  padArguments(trail, values);
  checkFlags(table);
  return values;
}
