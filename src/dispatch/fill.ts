import { signatureOf } from "../commands/program.js";
import { checkFlags } from "../flags/values/constraints.js";
import { readEnvironment, warnOfSharedVariables } from "../flags/values/sources.js";
import type { Invocation } from "../routing/invocation.js";
import type { ParsedLine } from "../routing/parsed-line.js";
import { bindArguments, padArguments, readVariables, settleArguments } from "./arguments.js";
import { ask, supply } from "./hooks.js";

/** Fills the flags from the sources below argv, checks them, and completes the `values` for the parameters of `run`. */
export async function fill(
  invocation: Invocation,
  line: ParsedLine,
  values: unknown[],
  { mayAsk }: { mayAsk: boolean },
): Promise<void> {
  const { table, host, node } = invocation;
  const signature = signatureOf(node, invocation.program.options);
  bindArguments(signature, line, values, host);
  for (const flag of table.flags) if (flag.needsDefault && !table.borrowed.has(flag)) flag.writeDefault();
  if (!node.options.standalone) {
    warnOfSharedVariables(table, invocation.program, host);
    readEnvironment(table, host);
    readVariables(signature, values, host);
    if (invocation.hooks.length) await supply(invocation, signature, values);
    if (invocation.hooks.length && mayAsk) await ask(invocation, signature, values);
  }
  padArguments(signature, values);
  if (!node.options.standalone) checkFlags(table);
  for (const flag of table.flags) if (flag.waiting) await flag.settle(host);
  if (signature.parameters.some(({ type }) => type.traits?.waits)) await settleArguments(signature, values, host);
}
