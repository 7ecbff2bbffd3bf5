import { signatureOf } from "../commands/program.js";
import { checkFlags } from "../flags/constraints.js";
import { readEnvironment } from "../flags/sources.js";
import type { Invocation } from "../routing/invocation.js";
import { bindArguments, padArguments, readVariables } from "./arguments.js";
import { ask, supply } from "./hooks.js";

/** Fills the flags from the sources below argv, checks them, and gives the values for the parameters of `run`. */
export async function fill(invocation: Invocation, { mayAsk }: { mayAsk: boolean }): Promise<unknown[]> {
  const { table, host, node, line } = invocation;
  const signature = signatureOf(node, invocation.program.options);
  const values = bindArguments(signature, line!, host);
  if (node.options.standalone) return padArguments(signature, values);
  readEnvironment(table, host);
  readVariables(signature, values, host);
  if (invocation.hooks.length) {
    await supply(invocation);
    if (mayAsk) await ask(invocation, signature, values);
  }
  padArguments(signature, values);
  checkFlags(table);
  return values;
}
